import { findCue, findPhrase } from '../../design/find-cue.ts';
import type { Cue } from '../../formats/cue.ts';
import { scriptRun } from './moment.ts';
import { isTask, type Task } from './run.ts';
import { claim, namedTask, playOut, toMs } from './timing.ts';

/** A task, or a function to call when its turn comes. */
type Turn = Task | (() => unknown);

/** Motion that starts this long after its word is seen to be late. */
const LATE_MS = 500;

function claimed<Given extends Turn>(name: string, turns: Given[]): Given[] {
  for (const turn of turns) {
    if (isTask(turn)) claim(turn);
    else if (typeof turn !== 'function') {
      const fix = Array.isArray(turn) ? `Spread the list: ${name}(...tasks).` : 'A tween needs a duration: x(100, 1).';
      throw new Error(`${name}() was given something that is not a task. ${fix}`);
    }
  }
  return turns;
}

function* take(turn: Turn): Task {
  const task = isTask(turn) ? turn : turn();
  if (isTask(task)) yield* task;
}

function together(name: string, turns: Turn[], needed: number): Task {
  const tasks = claimed(name, turns).map((turn) => (isTask(turn) ? turn : take(turn)));
  return namedTask(`${name}()`, function* () {
    yield { tasks, needed };
  });
}

/**
 * Waits for some seconds.
 *
 * @example
 * yield* waitFor(0.5);
 */
export function waitFor(seconds: number): Task {
  const durationMs = toMs(seconds);
  return namedTask('waitFor()', () => playOut(durationMs));
}

/**
 * Waits until the narrator next says a word or phrase, less the style's lead, so that motion is under way on it.
 *
 * @example
 * yield* waitUntil('resolver');
 */
export function waitUntil(cue: Exclude<Cue, number>): Task {
  return namedTask('waitUntil()', function* () {
    const { nowMs, setting, reachedMs } = scriptRun();
    const { words, startMs, leadMs, warn } = setting;
    if (typeof cue === 'number')
      throw new Error('waitUntil() takes a word of the narration. For a time, use waitFor().');
    const cues =
      typeof cue === 'string' ? findPhrase(cue, words).map((_, index) => ({ word: cue, nth: index + 1 })) : [cue];
    const times = cues.flatMap((each) => findCue(each, words) ?? []).map((each) => each - startMs);
    const timeMs = times.find((each) => each >= nowMs && !reachedMs.has(each)) ?? times.at(-1);
    const call = `waitUntil(${JSON.stringify(cue)})`;
    if (timeMs === undefined) {
      const narration = words.map(({ text }) => text).join(' ');
      throw new Error(
        narration
          ? `${call} waits for a word that is never spoken. Use one from the narration: "${narration.slice(0, 400)}"`
          : `${call} waits for a word, but this scene has no narration. Put it in a project, or use waitFor().`,
      );
    }
    if (nowMs - timeMs > LATE_MS) {
      const late = ((nowMs - timeMs) / 1000).toFixed(1);
      warn('timeline', `The script reaches ${call} ${late} s after it is spoken. Shorten what comes before it.`);
    }
    yield { untilMs: timeMs - leadMs };
    reachedMs.add(timeMs);
  });
}

/**
 * Runs tasks together, and ends with the last.
 *
 * @example
 * yield* all(ball().x(400, 1), ball().opacity(0, 2));
 */
export function all(...tasks: Turn[]): Task {
  return together('all', tasks, tasks.length);
}

/**
 * Runs tasks together, and ends with the first. The others go on.
 *
 * @example
 * yield* any(ball().x(400, 3), waitUntil('stop'));
 */
export function any(...tasks: Turn[]): Task {
  return together('any', tasks, Math.min(1, tasks.length));
}

/**
 * Runs tasks one after another.
 *
 * @example
 * yield* chain(ball().x(400, 1), () => ball().fill('negative'), ball().y(200, 1));
 */
export function chain(...tasks: Turn[]): Task {
  claimed('chain', tasks);
  return namedTask('chain()', function* () {
    for (const task of tasks) yield* take(task);
  });
}

/**
 * Runs a task after some seconds.
 *
 * @example
 * yield* all(ball().x(400, 3), delay(2, ball().opacity(0, 1)));
 */
export function delay(seconds: number, task: Turn): Task {
  return chain(waitFor(seconds), ...claimed('delay', [task]));
}

/**
 * Starts tasks some seconds apart, and ends with the last.
 *
 * @example
 * yield* sequence(0.1, ...dots.map((dot) => dot.scale(1, 0.4)));
 */
export function sequence(seconds: number, ...tasks: Turn[]): Task {
  return all(...claimed('sequence', tasks).map((task, index) => delay(index * seconds, task)));
}

/**
 * Repeats a task. With no count it never ends, so start it in the background.
 *
 * @example
 * yield* loop(3, () => ball().y(-100, 0.3).back(0.3));
 * yield loop(() => wheel().rotation(0).rotation(360, 2, 'linear'));
 */
export function loop(factory: (round: number) => unknown): Task;
export function loop(count: number, factory: (round: number) => unknown): Task;
export function loop(first: number | ((round: number) => unknown), second?: (round: number) => unknown): Task {
  const [count, factory] = typeof first === 'number' ? [first, second] : [Infinity, first];
  if (typeof factory !== 'function') throw new Error('loop() takes a function that makes the task: loop(3, () => …).');
  return namedTask('loop()', function* () {
    for (let round = 0; round < count; round++) {
      const task = factory(round);
      if (isTask(task)) yield* task;
      else yield;
    }
  });
}

/**
 * Stops tasks that were started in the background, and leaves their signals where they are.
 *
 * @example
 * const spin = wheel().rotation(3600, 20, 'linear');
 * yield spin;
 * yield* waitUntil('stops');
 * cancel(spin);
 */
export function cancel(...tasks: Task[]): void {
  for (const task of tasks) scriptRun().cancel(task);
}
