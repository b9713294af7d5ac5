import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, ScenewrightError } from '../../../formats/errors.ts';
import type { Run } from '../../../formats/progress.ts';
import { Refusal, type SpeechService, type Take } from './speech-service.ts';

const ATTEMPTS = 6;
const ATTEMPTS_WITH_NO_ANSWER = 3;
const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 120_000;
/** A local server on a CPU may take minutes over a paragraph. */
const TIMEOUT_MS = 300_000;
const RESUME = 'Speech that is already made is kept, so the next `make` carries on from here.';

function describe(error: unknown, { key }: SpeechService): string {
  let cause = error;
  while (cause instanceof Error && cause.cause instanceof Error) cause = cause.cause;
  const said =
    cause instanceof Error ? cause.message || String(Reflect.get(cause, 'code') ?? cause.name) : String(cause);
  return (key ? said.replaceAll(key, '[key]') : said).replace(/\s+/g, ' ').slice(0, 300).replace(/\.$/, '');
}

/** The error to stop with, unless another attempt may do better. */
function finalError(refusal: Refusal, service: SpeechService): ScenewrightError | undefined {
  const { status, reason } = refusal;
  const { vendor, keyVariable } = service;
  if (status === 402 || /quota_exceeded|insufficient_(quota|credits)/.test(reason)) {
    const message = `${vendor} refused to speak for the account of ${keyVariable}: ${describe(refusal, service)}. Add credit to it. ${RESUME}`;
    return new ScenewrightError('no-credit', message);
  }
  // What a service says of a rejected key often quotes part of it.
  if (status === 401 || status === 403 || /invalid_api_key/.test(reason)) {
    const why = /^[a-z_]{1,40}$/.test(reason) ? reason : `HTTP ${status}`;
    return new InputError(
      'rejected-key',
      `${vendor} rejected the key in ${keyVariable} (${why}). Set it to a key that may make speech.`,
    );
  }
  if (status === 408 || status === 409 || status === 429 || status >= 500) return undefined;
  return new InputError(
    'voice-refused',
    `${vendor} refused the request for speech (HTTP ${status}): ${describe(refusal, service)}. ` +
      `Check the voice and model in --voice, and ${service.urlVariable} if you set it.`,
  );
}

function askedWaitMs(headers: Headers | undefined): number | undefined {
  const after = headers?.get('retry-after');
  if (!after) return undefined;
  const waitMs = Number.isNaN(Number(after)) ? Date.parse(after) - Date.now() : Number(after) * 1000;
  return Number.isNaN(waitMs) ? undefined : Math.max(0, waitMs);
}

/** Asks for speech, and again after a rate limit, an overload or a broken connection. */
export async function requestTake(text: string, service: SpeechService, run: Run): Promise<Take> {
  for (let attempt = 1; ; attempt++) {
    try {
      const signal = AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(run.signal ? [run.signal] : [])]);
      return await service.request(text, { signal });
    } catch (error) {
      run.signal?.throwIfAborted();
      const refusal = error instanceof Refusal ? error : undefined;
      const final = error instanceof ScenewrightError ? error : refusal && finalError(refusal, service);
      if (final) throw final;
      const problem = refusal ? `answered HTTP ${refusal.status}` : 'could not be reached';
      const waitMs = askedWaitMs(refusal?.headers) ?? FIRST_WAIT_MS * 2 ** (attempt - 1) * (0.75 + Math.random() / 4);
      if (attempt >= (refusal ? ATTEMPTS : ATTEMPTS_WITH_NO_ANSWER) || waitMs > LONGEST_WAIT_MS) {
        const fix = refusal ? 'Try again later.' : `Check the network, and ${service.urlVariable} if you set it.`;
        throw new ScenewrightError(
          'voice-failed',
          `${service.vendor} ${problem}: ${describe(error, service)}. ${fix} ${RESUME}`,
        );
      }
      run.onProgress?.({
        type: 'notice',
        level: 'info',
        message: `${service.vendor} ${problem}. Waiting, and asking again.`,
      });
      await sleep(waitMs, undefined, { signal: run.signal }).catch(() => run.signal?.throwIfAborted());
    }
  }
}
