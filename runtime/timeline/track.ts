import { findMoment, type Moment, scriptRun, thisMoment, within } from './moment.ts';

/** From `startMs` on, a signal is `source`, which stands still after `untilMs`. */
export interface Change<Value> {
  startMs: number;
  untilMs: number;
  serial: number;
  source(): Value;
}

/** Where a signal's value is kept. */
export interface Channel<Value> {
  read(): Value;
  set(value: Value): void;
  /** Follows `source` from now until a time. Returns the function that stops it early. */
  follow(source: () => Value, untilMs: number): () => void;
}

/** Sums of seconds must not miss the frame that they fall on. */
const SLACK_MS = 1e-6;
const DEEPEST = 400;
let depth = 0;

function inForce<Value>(changes: Change<Value>[], { pickMs, beforeSerial }: Moment): Change<Value> | undefined {
  let [low, high] = [0, changes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const change = changes[middle];
    if (change && change.startMs <= pickMs + SLACK_MS && change.serial < beforeSerial) low = middle + 1;
    else high = middle;
  }
  return changes[low - 1];
}

function isSame(first: Moment, second: Moment): boolean {
  const keys = ['timeMs', 'pickMs', 'run', 'beforeSerial', 'isPicture'] as const;
  return !first.captured && !second.captured && keys.every((key) => first[key] === second[key]);
}

/** A value as a function of time. Each run keeps its own changes, so a track may outlive a run. */
export class Track<Value> implements Channel<Value> {
  private isScripted = false;
  /** Without it, each link in a chain of vectors would double the work. */
  private last?: { moment: Moment; serial: number; value: Value };

  constructor(private readonly initial: () => Value) {}

  read(): Value {
    if (!this.isScripted && !findMoment()) return this.initial();
    const moment = thisMoment();
    if (moment.captured?.has(this)) return moment.captured.get(this) as Value;
    const { last } = this;
    if (last && last.serial === moment.run.serial && isSame(last.moment, moment)) return last.value;
    const change = inForce((moment.run.changes.get(this) ?? []) as Change<Value>[], moment);
    const { source = this.initial, untilMs = Infinity } = change ?? {};
    const isOver = moment.pickMs >= untilMs - SLACK_MS;
    if (depth > DEEPEST) throw new Error('Signals depend on each other in a circle. Give one of them a plain value.');
    depth++;
    try {
      const value = within({ ...moment, isScript: false, ...(isOver && { timeMs: untilMs, pickMs: untilMs }) }, source);
      this.last = { moment, serial: moment.run.serial, value };
      return value;
    } finally {
      depth--;
    }
  }

  set(value: Value): void {
    const captured = findMoment()?.captured;
    if (captured) captured.set(this, value);
    else this.follow(() => value, Infinity);
  }

  follow(source: () => Value, untilMs: number): () => void {
    const run = scriptRun();
    run.count();
    this.isScripted = true;
    const change = { startMs: run.nowMs, untilMs, serial: run.serial++, source };
    const changes = run.changes.get(this) ?? [];
    run.changes.set(this, changes);
    changes.push(change);
    return () => {
      change.untilMs = Math.min(change.untilMs, run.nowMs);
    };
  }
}

/** The same value seen another way, such as a place in the frame for a place in the parent. */
export function viewOf<Inner, Outer>(
  channel: Channel<Inner>,
  outward: (value: Inner) => Outer,
  inward: (value: Outer) => Inner,
): Channel<Outer> {
  return {
    read: () => outward(channel.read()),
    set: (value) => channel.set(inward(value)),
    follow: (source, untilMs) => channel.follow(() => inward(source()), untilMs),
  };
}
