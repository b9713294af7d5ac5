import { ScenewrightError } from '../../formats/errors.ts';
import { formatAwaiting } from './format-request.ts';
import type { Models } from './open-models.ts';

/** Adds to an error every request that awaits a reply, or the `command` that carries on after a budget stop. */
export function explainStop(error: ScenewrightError, { awaiting }: Models, command: string): ScenewrightError {
  if (error.code === 'budget-reached') {
    return new ScenewrightError(error.code, `${error.message}\n  ${command} --budget DOLLARS`);
  }
  if (awaiting.length === 0) return error;
  const others = error.message.split('\n').filter((line) => !awaiting.some(({ message }) => message === line));
  const message = [...others, formatAwaiting(awaiting, command)].join('\n');
  if (others.length > 0 && error.code !== 'awaiting-reply') {
    return new ScenewrightError(error.code, message, error.place, error.exitCode);
  }
  const requests = awaiting.map(({ requestFile, replyFile }) => ({ request: requestFile, reply: replyFile }));
  return new ScenewrightError('awaiting-reply', message, { requests });
}
