import { seededRandom } from './seeded-random.ts';
import type { Timers } from './timers.ts';

/** What `Date` says when a scene starts. It is fixed so that a recording is the same on any day. */
const EPOCH_MS = Date.UTC(2025, 0, 1);
const SEED = 0x5ce9e;

function virtualDate(now: () => number): DateConstructor {
  return new Proxy(Date, {
    construct: (target, args, newTarget) => Reflect.construct(target, args.length ? args : [now()], newTarget),
    apply: (target) => new target(now()).toString(),
    get: (target, key) => (key === 'now' ? now : Reflect.get(target, key)),
  });
}

/** Puts this window's timers, dates and randomness on the virtual clock. Animation frames follow separately. */
export function installGlobals(timers: Timers): void {
  const start =
    (repeats: boolean) =>
    (handler: unknown, delay?: number, ...args: unknown[]): number =>
      timers.add(() => typeof handler === 'function' && handler(...args), delay, repeats);
  const clear = (id?: number): void => timers.remove(id);
  Object.assign(globalThis, {
    setTimeout: start(false),
    setInterval: start(true),
    clearTimeout: clear,
    clearInterval: clear,
    requestIdleCallback: (callback: IdleRequestCallback): number =>
      timers.add(() => callback({ didTimeout: false, timeRemaining: () => 0 }), 1, false),
    cancelIdleCallback: clear,
    Date: virtualDate(() => EPOCH_MS + Math.floor(timers.nowMs + 1e-6)),
  });
  performance.now = () => timers.nowMs;
  Object.defineProperty(document.timeline, 'currentTime', { get: () => timers.nowMs });
  Math.random = seededRandom(SEED);
}

export function installAnimationFrames(timers: Timers): void {
  globalThis.requestAnimationFrame = (callback) => timers.requestFrame(callback);
  globalThis.cancelAnimationFrame = (id) => timers.cancelFrame(id);
}
