import { real } from '../clock/real.ts';
import { expectNumber } from '../time/expect-number.ts';

const DEFAULT_TIMEOUT_MS = 30_000;
const TIMEOUTS_PER_FRAME = 10;

export interface DelayOptions {
  /** In real time. By default 30 s. */
  timeoutInMilliseconds?: number;
  /** How often the scene is played again if the time runs out. By default never. */
  retries?: number;
}

export interface Delay {
  label: string;
  timeoutMs: number;
  retries: number;
  deadline: number;
  /** It was asked for by the scene's own code, which may release it from a timer. The kit never does. */
  isScenes: boolean;
  /** Made where the delay began, so that a time-out can name that line. */
  error: Error;
}

const delays = new Map<number, Delay>();
let nextHandle = 1;
let cancellation: Error | undefined;

function open(isScenes: boolean, label = 'unlabelled', options: DelayOptions = {}): number {
  const { timeoutInMilliseconds: timeoutMs = DEFAULT_TIMEOUT_MS, retries = 0 } = options;
  expectNumber('The timeoutInMilliseconds of delayRender', timeoutMs, 'a number above 0');
  expectNumber('The retries of delayRender', retries, 'a number from 0 up');
  delays.set(nextHandle, { label, timeoutMs, retries, isScenes, deadline: real.now() + timeoutMs, error: new Error() });
  return nextHandle++;
}

/** Holds the frame for a part of the kit. */
export function delayRender(label: string, options?: DelayOptions): number {
  return open(false, label, options);
}

/**
 * Holds the current frame, and the clock, until `continueRender` gets the handle. The time-out is in real time.
 *
 * @example
 * const [handle] = useState(() => delayRender('prices'));
 * useEffect(() => { load().then(setPrices).then(() => continueRender(handle), cancelRender); }, [handle]);
 */
export function delaySceneRender(label?: string, options?: DelayOptions): number {
  return open(true, label, options);
}

/**
 * Releases a handle from `delayRender`.
 *
 * @example
 * continueRender(handle);
 */
export function continueRender(handle: number): void {
  expectNumber('The handle given to continueRender', handle);
  delays.delete(handle);
}

/**
 * Fails the recording with this reason.
 *
 * @example
 * load().catch(cancelRender);
 */
export function cancelRender(reason: unknown): never {
  cancellation ??= reason instanceof Error ? reason : new Error(String(reason));
  throw cancellation;
}

const FUNCTIONS = { delayRender: delaySceneRender, continueRender, cancelRender };

/**
 * The three functions that hold a frame. They are the same on every render.
 *
 * @example
 * const { delayRender, continueRender, cancelRender } = useDelayRender();
 */
export function useDelayRender(): typeof FUNCTIONS {
  return FUNCTIONS;
}

/** The handles that are open. Throws once the scene has cancelled. */
export function openDelays(): Delay[] {
  if (cancellation) throw cancellation;
  return [...delays.values()];
}

/** Ends a frame's wait in which each handle is released in time, but a new one always follows. */
export class HoldLimit {
  private sinceMs?: number;
  private longestMs = 0;

  /** Call it on every turn of the wait. */
  check(): void {
    const all = openDelays();
    const last = all.findLast(({ isScenes }) => isScenes);
    this.longestMs = Math.max(this.longestMs, ...all.map(({ timeoutMs }) => timeoutMs));
    if (!last) return;
    this.sinceMs ??= real.now();
    const limitMs = TIMEOUTS_PER_FRAME * this.longestMs;
    // A handle that is late itself is dealt with by its own time-out, and may be retried.
    if (real.now() - this.sinceMs < limitMs || real.now() > last.deadline) return;
    last.error.message = `One delayRender after another held this frame for ${limitMs / 1000} s, the last being "${last.label}". Let the chain end, or raise timeoutInMilliseconds.`;
    throw last.error;
  }
}

export function timeoutError({ error, label, timeoutMs, retries }: Delay): Error {
  const tries = retries > 0 ? `, in any of ${retries + 1} tries` : '';
  error.message = `delayRender("${label}") was not released within ${timeoutMs / 1000} s${tries}. Call continueRender with its handle, or raise timeoutInMilliseconds.`;
  return error;
}
