const channel = new MessageChannel();
const waiting: (() => void)[] = [];
const postMessage = channel.port2.postMessage.bind(channel.port2);
const postTask = globalThis.scheduler?.postTask.bind(globalThis.scheduler);
const requestFrame = globalThis.requestAnimationFrame?.bind(globalThis);
const setTimer = globalThis.setTimeout.bind(globalThis);

const FRAME_PATIENCE_MS = 100;

/** The browser's own clock, taken before the virtual one replaces it. */
export const real = {
  now: performance.now.bind(performance),
  /** The export page gives its scenes a sleep of its own, which a tab in the background doesn't slow down. */
  sleep: (ms: number): Promise<void> =>
    Reflect.get(globalThis, 'scenewrightSleep')?.(ms) ?? new Promise((resolve) => setTimer(resolve, ms)),
  /** Resolves after every pending microtask, without the 4 ms floor of nested timers. */
  task: (): Promise<void> =>
    new Promise((resolve) => {
      channel.port1.onmessage ??= () => waiting.shift()?.();
      waiting.push(resolve);
      postMessage(0);
    }),
  /** The same, but ahead of every other task, and of the browser's next frame. */
  urgentTask: (): Promise<void> => postTask?.(() => {}, { priority: 'user-blocking' }) ?? real.task(),
  frame: (): Promise<void> => new Promise((resolve) => requestFrame(() => resolve())),
  /** The same, but it gives up where the browser draws no frames: in a hidden tab, or an iframe that is off screen. */
  frameSoon: (): Promise<void> =>
    document.hidden ? real.task() : Promise.race([real.frame(), real.sleep(FRAME_PATIENCE_MS)]),
};
