import type { Word } from '../../formats/narration.ts';
import { momentAt, within } from './moment.ts';
import type { Change } from './track.ts';

/** What a task yields: a pause, a task to start in the background, or nothing for one frame. */
export type Step = { untilMs: number } | { tasks: Task[]; needed: number } | Task | undefined;

/** Something that takes time. `yield*` waits for it, and `yield` starts it in the background. */
export type Task = Generator<Step, void, void>;

/** What a script knows of its scene. */
export interface Setting {
  fps: number;
  words: readonly Word[];
  /** The scene's time at the script's start. */
  startMs: number;
  /** How long before its word motion starts. */
  leadMs: number;
  warn(rule: string, message: string): void;
}

interface Thread {
  task: Task;
  wakeMs: number;
  isDone: boolean;
  onDone: (() => void)[];
  /** The threads that it started, which are cancelled with it. */
  children: Set<Thread>;
}

const LONGEST_MS = 3_600_000;
const MOST_STEPS = 200_000;

export function isTask(value: unknown): value is Task {
  return typeof value === 'object' && value !== null && 'next' in value && Symbol.iterator in value;
}

/** Executes a script ahead of the picture, in order of time, and keeps what it does to each signal. */
export class Run {
  nowMs = 0;
  /** When the script's own generator returned. */
  endMs?: number;
  /** Goes up whenever what a signal gives for a time may have changed. */
  serial = 0;
  readonly changes = new Map<object, Change<unknown>[]>();
  /** Tasks that were made, and neither started nor handed on, with their names. */
  readonly unused = new Map<Task, string>();
  /** The words that were waited for. A wait ends just before its word, and the next must not take the same one. */
  readonly reachedMs = new Set<number>();
  private readonly threads = new WeakMap<Task, Thread>();
  private readonly queue: Thread[] = [];
  private steps = 0;

  constructor(readonly setting: Setting) {}

  /** Runs the script to its end. What it left in the background goes on in `advance`. */
  play(script: () => Task): void {
    const task = within(momentAt(this, 0, true), script);
    if (!isTask(task)) throw new Error('makeScene2D takes a generator: makeScene2D(function* (view) { … }).');
    const main = this.start(task);
    while (!main.isDone) {
      if (this.nowMs > LONGEST_MS || !this.wakeNext(Infinity)) throw this.endless();
    }
    this.endMs = this.nowMs;
    for (const name of new Set(this.unused.values())) {
      this.setting.warn('timeline', `The script makes ${name} and never runs it. Put yield* before it.`);
    }
  }

  /** Runs the background up to a time. Returns the time up to which every signal is known. */
  advance(toMs: number): number {
    for (let lastMs = this.nowMs; this.wakeNext(toMs); lastMs = this.nowMs) if (this.nowMs > lastMs) this.steps = 0;
    return this.queue[0]?.wakeMs ?? Infinity;
  }

  cancel(task: Task): void {
    const thread = this.threads.get(task);
    if (!thread) throw new Error('cancel() takes a task that was started in the background with yield.');
    for (const child of [...thread.children]) this.cancel(child.task);
    if (thread.isDone) return;
    task.return();
    if (this.queue.includes(thread)) this.queue.splice(this.queue.indexOf(thread), 1);
    this.finish(thread);
  }

  /** Counts a piece of work, and stops a script that will not end. */
  count(): void {
    if (++this.steps > MOST_STEPS) throw this.endless();
  }

  private endless(): Error {
    const isStuck = this.endMs !== undefined || this.nowMs === 0;
    return new Error(
      isStuck
        ? `The script loops at ${(this.nowMs / 1000).toFixed(2)} s with no time passing. Put yield* before a tween or a waitFor in the loop.`
        : 'The script never ends. Give its loop a count, or run it in the background: yield loop(() => …), with no star.',
    );
  }

  private start(task: Task, parent?: Thread): Thread {
    const known = this.threads.get(task);
    if (known) return known;
    const thread: Thread = { task, wakeMs: this.nowMs, isDone: false, onDone: [], children: new Set() };
    this.threads.set(task, thread);
    parent?.children.add(thread);
    thread.onDone.push(() => thread.children.size || parent?.children.delete(thread));
    this.resume(thread);
    return thread;
  }

  private wakeNext(byMs: number): boolean {
    const [thread] = this.queue;
    if (!thread || thread.wakeMs > byMs) return false;
    this.queue.shift();
    this.nowMs = thread.wakeMs;
    this.resume(thread);
    return true;
  }

  private sleep(thread: Thread, untilMs: number): void {
    if (thread.isDone) return;
    thread.wakeMs = Math.max(this.nowMs, untilMs);
    this.queue.splice(this.queue.findLastIndex(({ wakeMs }) => wakeMs <= thread.wakeMs) + 1, 0, thread);
  }

  private finish(thread: Thread): void {
    thread.isDone = true;
    for (const listener of thread.onDone.splice(0)) listener();
  }

  private resume(thread: Thread): void {
    for (;;) {
      this.count();
      const { done, value: step } = within(momentAt(this, this.nowMs, true), () => thread.task.next());
      if (done) this.finish(thread);
      else if (isTask(step)) {
        this.start(step, thread);
        continue;
      } else if (step === undefined) this.sleep(thread, this.nowMs + 1000 / this.setting.fps);
      else if (Object.hasOwn(Object(step), 'untilMs') && 'untilMs' in step) this.sleep(thread, step.untilMs);
      else if (Object.hasOwn(Object(step), 'tasks') && 'tasks' in step) this.join(thread, step.tasks, step.needed);
      else throw new Error('A script can yield only tasks, such as a tween, waitFor() or all(). It awaits no promise.');
      return;
    }
  }

  private join(thread: Thread, tasks: Task[], needed: number): void {
    const running = tasks.map((task) => this.start(task, thread)).filter(({ isDone }) => !isDone);
    let missing = needed - (tasks.length - running.length);
    if (missing <= 0) this.sleep(thread, this.nowMs);
    else for (const { onDone } of running) onDone.push(() => --missing === 0 && this.sleep(thread, this.nowMs));
  }
}
