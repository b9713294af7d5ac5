import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import { waitFor } from '../../agents/models/wait-for.ts';

/** As many as one video asks for by itself. */
const MODEL_CALLS_AT_ONCE = 8;

/** The way to one server: so many calls at once, and none while it has asked for a wait. */
export class Lane {
  readonly #queue: PQueue;
  #openAtMs = 0;

  constructor(callsAtOnce: number) {
    this.#queue = new PQueue({ concurrency: callsAtOnce });
  }

  /** Waits for a turn, which lasts until what it returns is called. */
  async enter(signal?: AbortSignal): Promise<() => void> {
    let leave = () => {};
    const left = new Promise<void>((resolve) => {
      leave = resolve;
    });
    const admitted = new Promise<void>((admit) => {
      this.#queue.add(() => {
        admit();
        return left;
      });
    });
    try {
      await waitFor(admitted, signal);
      while (performance.now() < this.#openAtMs) await sleep(this.#openAtMs - performance.now(), undefined, { signal });
      return leave;
    } catch (error) {
      leave();
      throw signal?.aborted ? signal.reason : error;
    }
  }

  pause(waitMs: number): void {
    this.#openAtMs = Math.max(this.#openAtMs, performance.now() + waitMs);
  }
}

/** Keeps many videos together within what one would ask of each server. */
export class RateLimit {
  readonly #lanes = new Map<string, Lane>();

  laneTo(server: string, callsAtOnce = MODEL_CALLS_AT_ONCE): Lane {
    const lane = this.#lanes.get(server) ?? new Lane(callsAtOnce);
    this.#lanes.set(server, lane);
    return lane;
  }
}
