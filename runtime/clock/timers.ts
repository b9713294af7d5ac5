import { real } from './real.ts';

interface Timer {
  dueMs: number;
  delayMs: number;
  repeats: boolean;
  nesting: number;
  run: () => void;
  origin: Error;
}

/** A timer or an animation frame that has not run yet. */
export interface PendingTimer {
  /** Made where it was set. */
  origin: Error;
  waitMs: number;
  /** Runs it now, without moving the clock. */
  fire(): void;
}

type FrameRequest = { callback: FrameRequestCallback; origin: Error };

const FRAME_MS = 16;
const MAX_PENDING = 100_000;

/** As in browsers, deeply nested timers wait at least 4 ms, so a chain of zero delays can't stop time. */
const FREE_NESTING = 5;
const NESTED_FLOOR_MS = 4;

/** `setTimeout`, `setInterval` and `requestAnimationFrame` on a clock that moves only when told to. */
export class Timers {
  nowMs = 0;
  private readonly timers = new Map<number, Timer>();
  private frameCallbacks = new Map<number, FrameRequest>();
  private runningCallbacks = new Map<number, FrameRequest>();
  private nextId = 1;
  private nesting = 0;
  private nestingAtMs = 0;

  add(run: () => void, delay: unknown, repeats: boolean): number {
    this.refuseFlood();
    const id = this.nextId++;
    this.schedule(id, { run, repeats, delayMs: Math.max(0, Number(delay) || 0), origin: new Error() });
    return id;
  }

  remove(id: number | undefined): void {
    if (id !== undefined) this.timers.delete(id);
  }

  /** Awaits work that comes before the first frame. The timers that it sets run in real time, since the clock can't. */
  async offClock<Result>(work: () => Promise<Result>): Promise<Result> {
    const firstId = this.nextId;
    const startsMs = new Map<Timer, number>();
    const done = work();
    const ended = done.then(
      () => true,
      () => true,
    );
    while (!(await Promise.race([ended, real.sleep(1)]))) {
      for (const [id, timer] of [...this.timers]) {
        if (id < firstId || !this.timers.has(id)) continue;
        const startMs = startsMs.get(timer) ?? real.now();
        startsMs.set(timer, startMs);
        if (real.now() - startMs >= timer.delayMs) this.fire(id, timer);
      }
    }
    return done;
  }

  requestFrame(callback: FrameRequestCallback): number {
    this.refuseFlood();
    this.frameCallbacks.set(this.nextId, { callback, origin: new Error() });
    return this.nextId++;
  }

  cancelFrame(id: number): void {
    this.frameCallbacks.delete(id);
    this.runningCallbacks.delete(id);
  }

  nextDueMs(): number {
    return this.earliest()?.[1].dueMs ?? Number.POSITIVE_INFINITY;
  }

  fireNext(): void {
    const next = this.earliest();
    if (next) this.fire(...next);
  }

  pending(): PendingTimer[] {
    const timers = [...this.timers].map(([id, timer]) => ({
      origin: timer.origin,
      waitMs: timer.dueMs - this.nowMs,
      fire: () => this.fire(id, timer),
    }));
    const frames = [...this.frameCallbacks].map(([id, { callback, origin }]) => ({
      origin,
      waitMs: FRAME_MS,
      fire: () => this.frameCallbacks.delete(id) && callback(this.nowMs),
    }));
    return [...timers, ...frames];
  }

  private refuseFlood(): void {
    if (this.timers.size + this.frameCallbacks.size < MAX_PENDING) return;
    throw new Error(`${MAX_PENDING} timers and animation frames are waiting. Look for one that sets several more.`);
  }

  private fire(id: number, timer: Timer): void {
    // Nesting lasts for the instant and not for the call, to cover chains that go through promises or effects.
    this.nesting = timer.nesting;
    this.nestingAtMs = this.nowMs;
    this.timers.delete(id);
    if (timer.repeats) this.schedule(id, timer);
    timer.run();
  }

  runFrameCallbacks(): void {
    this.runningCallbacks = this.frameCallbacks;
    this.frameCallbacks = new Map();
    for (const { callback } of this.runningCallbacks.values()) callback(this.nowMs);
  }

  private schedule(id: number, timer: Omit<Timer, 'dueMs' | 'nesting'>): void {
    const nesting = timer.delayMs >= 1 ? 0 : 1 + (this.nestingAtMs === this.nowMs ? this.nesting : 0);
    const waitMs = nesting > FREE_NESTING ? NESTED_FLOOR_MS : timer.delayMs;
    this.timers.set(id, { ...timer, nesting, dueMs: this.nowMs + waitMs });
  }

  private earliest(): [number, Timer] | undefined {
    let first: [number, Timer] | undefined;
    for (const entry of this.timers) if (!first || entry[1].dueMs < first[1].dueMs) first = entry;
    return first;
  }
}
