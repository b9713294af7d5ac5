interface Timer {
  dueMs: number;
  delayMs: number;
  repeats: boolean;
  nesting: number;
  run: () => void;
}

/** As in browsers, deeply nested timers wait at least 4 ms, so a chain of zero delays can't stop time. */
const FREE_NESTING = 5;
const NESTED_FLOOR_MS = 4;

/** `setTimeout`, `setInterval` and `requestAnimationFrame` on a clock that moves only when told to. */
export class Timers {
  nowMs = 0;
  private readonly timers = new Map<number, Timer>();
  private frameCallbacks = new Map<number, FrameRequestCallback>();
  private runningCallbacks = new Map<number, FrameRequestCallback>();
  private nextId = 1;
  private nesting = 0;
  private nestingAtMs = 0;

  add(run: () => void, delay: unknown, repeats: boolean): number {
    const id = this.nextId++;
    this.schedule(id, { run, repeats, delayMs: Math.max(0, Number(delay) || 0) });
    return id;
  }

  remove(id: number | undefined): void {
    if (id !== undefined) this.timers.delete(id);
  }

  requestFrame(callback: FrameRequestCallback): number {
    this.frameCallbacks.set(this.nextId, callback);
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
    if (!next) return;
    const [id, timer] = next;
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
    for (const callback of this.runningCallbacks.values()) callback(this.nowMs);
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
