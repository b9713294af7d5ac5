import type { LiveCommand } from '../../formats/live-protocol.ts';
import { MAX_RATE, MIN_RATE } from '../../formats/playback-rate.ts';

function outside(name: string, value: unknown, least: number, most: number): string | undefined {
  if (value === undefined || (typeof value === 'number' && value >= least && value <= most)) return undefined;
  const range = Number.isFinite(most) ? ` from ${least} to ${most}` : '';
  return `The ${name} must be a number${range}, but it is ${String(value)}, so nothing was changed.`;
}

/** Why a command can't be followed, if it can't. A frame beyond either end is no problem: it means that end. */
export function commandProblem(command: LiveCommand): string | undefined {
  if (command.type === 'set') {
    return outside('rate', command.rate, MIN_RATE, MAX_RATE) ?? outside('volume', command.volume, 0, 1);
  }
  if (command.type === 'seek') return outside('frame', command.frame ?? null, -Infinity, Infinity);
  if (command.type !== 'load') return undefined;
  if (!command.show?.plan?.scenes?.length) return 'The show has no scenes, so it was not loaded.';
  return outside('frame', command.frame, -Infinity, Infinity);
}
