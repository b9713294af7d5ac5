import { clamp01, eased } from '../../design/easing.ts';
import type { Ease } from '../../formats/design/common.ts';
import { scriptRun, thisMoment } from './moment.ts';
import type { Task } from './run.ts';

/** A function such as `Easing.out(Easing.cubic)`, or the name of one of a design's eases. */
export type TimingFunction = Ease | ((time: number) => number);

/** No tween or pause is this long, so a larger number is milliseconds by mistake. */
const LONGEST_SECONDS = 200;
const SPRING_OVERSHOOT = 0.12;

export function toMs(seconds: number): number {
  if (seconds >= 0 && seconds < LONGEST_SECONDS && typeof seconds === 'number') return seconds * 1000;
  const hint = Number.isFinite(seconds) && seconds > 0 ? ` Did you mean ${seconds / 1000}?` : '';
  throw new Error(`A script's durations are seconds, from 0 to under ${LONGEST_SECONDS}, and got ${seconds}.${hint}`);
}

/** Progress that starts now, to be read at any moment. */
export function progressFromNow(durationMs: number, timing: TimingFunction = 'ease-in-out'): () => number {
  const startMs = scriptRun().nowMs;
  // Tried once now, so that an unknown name fails at the script's own line.
  if (typeof timing !== 'function') eased(timing, 0.5);
  return () => {
    const elapsedMs = thisMoment().timeMs - startMs;
    const time = elapsedMs >= durationMs - 1e-6 ? 1 : clamp01(elapsedMs / durationMs);
    return typeof timing === 'function' ? timing(time) : eased(timing, time, SPRING_OVERSHOOT);
  };
}

function* begin(onStart: () => void, body: () => Task): Task {
  onStart();
  yield* body();
}

/** A task that is reported if the script forgets to run it. */
export function namedTask(name: string, body: () => Task): Task {
  const run = scriptRun();
  run.count();
  const task: Task = begin(() => claim(task), body);
  run.unused.set(task, name);
  return task;
}

export function claim(task: Task): void {
  scriptRun().unused.delete(task);
}

/** Waits for a change to play out, and stops it where it is if the task is cancelled. */
export function* playOut(durationMs: number, ...stops: (() => void)[]): Task {
  const run = scriptRun();
  const untilMs = run.nowMs + durationMs;
  try {
    yield { untilMs };
  } finally {
    if (run.nowMs < untilMs) for (const stop of stops) stop();
  }
}
