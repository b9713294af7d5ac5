import { setTimeout as sleep } from 'node:timers/promises';
import { ScenewrightError } from '../formats/errors.ts';

const RETRY_MS = 500;

/** Something that is away now, and may come back: Redis, the storage, the workers. */
export class Outage extends ScenewrightError {}

export interface Patience {
  waitMs: number;
  signal?: AbortSignal;
  /** Called once for each wait. */
  onWait?(message: string): void;
}

/** Repeats `action` until it gets through, or an outage has lasted too long. */
export async function patiently<Result>(action: () => Promise<Result>, { waitMs, signal, onWait }: Patience) {
  let sinceMs: number | undefined;
  for (;;) {
    signal?.throwIfAborted();
    try {
      return await action();
    } catch (error) {
      signal?.throwIfAborted();
      if (!(error instanceof Outage)) throw error;
      if (sinceMs === undefined) onWait?.(`${error.message} Waiting up to ${waitMs / 1000} s.`);
      sinceMs ??= performance.now();
      if (performance.now() - sinceMs >= waitMs) throw error;
      await sleep(RETRY_MS, undefined, { signal });
    }
  }
}
