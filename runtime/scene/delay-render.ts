import { real } from '../clock/real.ts';

const DEFAULT_TIMEOUT_MS = 30_000;

interface Delay {
  label: string;
  timeoutMs: number;
  deadline: number;
}

const delays = new Map<number, Delay>();
let nextHandle = 1;
let cancellation: Error | undefined;

/**
 * Holds the current frame, and the clock, until `continueRender` gets the handle. The time-out is in real time.
 *
 * @example
 * const [handle] = useState(() => delayRender('prices'));
 * useEffect(() => { load().then(setPrices).then(() => continueRender(handle), cancelRender); }, [handle]);
 */
export function delayRender(label = 'unlabelled', options: { timeoutInMilliseconds?: number } = {}): number {
  const timeoutMs = options.timeoutInMilliseconds ?? DEFAULT_TIMEOUT_MS;
  delays.set(nextHandle, { label, timeoutMs, deadline: real.now() + timeoutMs });
  return nextHandle++;
}

/**
 * Releases a handle from `delayRender`.
 *
 * @example
 * continueRender(handle);
 */
export function continueRender(handle: number): void {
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

/** Whether a handle is open. Throws once one has timed out, or the scene has cancelled. */
export function isDelayed(): boolean {
  if (cancellation) throw cancellation;
  for (const { label, timeoutMs, deadline } of delays.values()) {
    if (real.now() > deadline) {
      throw new Error(
        `delayRender("${label}") was not released within ${timeoutMs / 1000} s. Call continueRender with its handle, or raise timeoutInMilliseconds.`,
      );
    }
  }
  return delays.size > 0;
}
