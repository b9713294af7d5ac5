import { lerp } from '../../design/easing.ts';
import { lettersOf } from '../../design/figures/text-block.ts';
import { waitFor } from './flow.ts';
import { scriptRun, shifted, thisMoment, Unmeasured, within } from './moment.ts';
import type { Task } from './run.ts';
import { claim, namedTask, playOut, progressFromNow, type TimingFunction, toMs } from './timing.ts';
import { type Channel, Track } from './track.ts';

/** A value, or a function that derives it from other signals. */
export type SignalValue<Given> = Given | (() => Given);

type Blend<Value> = (from: Value, to: Value, amount: number) => Value;

/** A signal's way to a value, to which more legs can be added. */
export interface Tween<Given, Value> extends Task {
  to(value: SignalValue<Given>, seconds: number, timing?: TimingFunction, blend?: Blend<Value>): Tween<Given, Value>;
  /** Returns to the value that it started from. */
  back(seconds: number, timing?: TimingFunction): Tween<Given, Value>;
  wait(seconds: number): Tween<Given, Value>;
}

/** A value that changes in time. Call it with nothing to read it, a value to set it, or a value and seconds to tween it. */
export interface Signal<Value, Given = Value, Owner = void> {
  (value: SignalValue<Given>, seconds: number, timing?: TimingFunction, blend?: Blend<Value>): Tween<Given, Value>;
  (value: SignalValue<Given>): Owner;
  (): Value;
  /** Its rate of change per second, as a signal that can be derived again. */
  derivate(): Signal<Value, Given>;
}

/** How one kind of value is read from what users give, and mixed. */
export interface Kind<Value, Given = Value> {
  parse(given: Given | Value): Value;
  blend: Blend<Value>;
  /** The sum of values, each times its weight. Without it there is no derivative. */
  weigh?(values: Value[], weights: number[]): Value;
}

export const NUMBER: Kind<number> = {
  parse(given) {
    if (Number.isFinite(given)) return given;
    throw new Error(
      `A signal that holds a number was given ${typeof given === 'number' ? given : JSON.stringify(given)}.`,
    );
  },
  blend: lerp,
  weigh: (values, weights) => values.reduce((sum, value, index) => sum + value * (weights[index] ?? 0), 0),
};

/** Erases to what both texts start with, then types the rest. */
function retype(from: string, to: string, amount: number): string {
  const [old, next] = [lettersOf(from), lettersOf(to)];
  const differs = old.findIndex((letter, index) => letter !== next[index]);
  const kept = differs < 0 ? old.length : differs;
  const typed = Math.round(amount * (old.length + next.length - 2 * kept)) - (old.length - kept);
  return (typed < 0 ? old.slice(0, kept - typed) : next.slice(0, kept + typed)).join('');
}

export const TEXT: Kind<string, string | number> = { parse: String, blend: retype };

function blendAny(from: unknown, to: unknown, amount: number): unknown {
  if (typeof from === 'number' && typeof to === 'number') return lerp(from, to, amount);
  if (typeof from === 'string' && typeof to === 'string') return retype(from, to, amount);
  if (Array.isArray(from) && Array.isArray(to) && from.length === to.length)
    return from.map((item, index) => blendAny(item, to[index], amount));
  return amount < 0.5 ? from : to;
}

/** Numbers and lists of them are mixed, and other values switch half way. */
function anyKind<Value>(): Kind<Value> {
  return { parse: (given) => given, blend: (from, to, amount) => blendAny(from, to, amount) as Value };
}

export function sourceOf<Value, Given>(given: SignalValue<Given>, { parse }: Kind<Value, Given>): () => Value {
  if (typeof given === 'function') return () => parse((given as () => Given)());
  const value = parse(given);
  return () => value;
}

/** What `read` gives now. If the page must measure it first, it is read later, as of now. */
function snapshot<Value>(read: () => Value): () => Value {
  try {
    const value = read();
    return () => value;
  } catch (error) {
    if (!(error instanceof Unmeasured)) throw error;
    const moment = { ...thisMoment(), isScript: false, beforeSerial: scriptRun().serial };
    return () => within({ ...moment, isPicture: thisMoment().isPicture }, read);
  }
}

function tweenOf<Value, Given>(channel: Channel<Value>, kind: Kind<Value, Given>): Tween<Given, Value> {
  const legs: (() => Task)[] = [];
  let origin = () => channel.read();
  const task = namedTask('a tween', function* () {
    origin = snapshot(() => channel.read());
    for (const leg of legs) yield* leg();
  });
  const add = (goal: () => Value, isLive: boolean, seconds: number, timing?: TimingFunction, blend = kind.blend) => {
    const durationMs = toMs(seconds);
    legs.push(() => {
      const from = snapshot(() => channel.read());
      const progress = progressFromNow(durationMs, timing);
      const source = () => {
        const amount = progress();
        return amount === 1 ? goal() : blend(from(), goal(), amount);
      };
      return playOut(durationMs, channel.follow(source, isLive ? Infinity : scriptRun().nowMs + durationMs));
    });
    return tween;
  };
  const tween: Tween<Given, Value> = Object.assign(task, {
    to: (value: SignalValue<Given>, seconds: number, timing?: TimingFunction, blend?: Blend<Value>) =>
      add(sourceOf(value, kind), typeof value === 'function', seconds, timing, blend),
    back: (seconds: number, timing?: TimingFunction) => add(() => origin(), false, seconds, timing),
    wait(seconds: number) {
      const pause = waitFor(seconds);
      claim(pause);
      legs.push(() => pause);
      return tween;
    },
  });
  return tween;
}

/** One-sided, so that a tween has its own speed from its first frame, and of the second order. */
const SLOPE = { stepsMs: [0, 1, 2], weights: [-1500, 2000, -500] };

export function slopeOf<Value, Given>(read: () => Value, { weigh }: Kind<Value, Given>): () => Value {
  if (!weigh) throw new Error('derivate() needs a signal that holds a number or a Vector2.');
  return () =>
    weigh(
      SLOPE.stepsMs.map((byMs) => shifted(byMs, read)),
      SLOPE.weights,
    );
}

export function signalOn<Value, Given, Owner>(
  channel: Channel<Value>,
  kind: Kind<Value, Given>,
  owner: Owner,
): Signal<Value, Given, Owner> {
  const call = (...given: [SignalValue<Given>?, number?, TimingFunction?, Blend<Value>?]) => {
    if (given.length === 0) return channel.read();
    const [, seconds, timing, blend] = given;
    const value = given[0] as SignalValue<Given>;
    if (seconds !== undefined) return tweenOf(channel, kind).to(value, seconds, timing, blend);
    if (typeof value === 'function') channel.follow(sourceOf(value, kind), Infinity);
    else channel.set(kind.parse(value));
    return owner;
  };
  const derivate = () => signalOn(new Track(slopeOf(() => channel.read(), kind)), kind, undefined);
  return Object.assign(call, { derivate }) as Signal<Value, Given, Owner>;
}

export function signalOf<Value, Given, Owner>(
  initial: SignalValue<Given>,
  kind: Kind<Value, Given>,
  owner: Owner,
): Signal<Value, Given, Owner> {
  return signalOn(new Track(sourceOf(initial, kind)), kind, owner);
}

/**
 * A value for a script to animate. Given a function, it is derived from the signals that the function reads.
 *
 * @example
 * const radius = createSignal(100);
 * const area = createSignal(() => Math.PI * radius() ** 2);
 * yield* radius(200, 1);
 */
export function createSignal<Value>(initial: SignalValue<Value>, blend?: Blend<Value>): Signal<Value> {
  const weigh = (values: Value[], weights: number[]) => {
    if (values.every((value) => typeof value === 'number')) return NUMBER.weigh?.(values, weights) as Value;
    throw new Error('derivate() needs a signal that holds a number, or one from Vector2.createSignal().');
  };
  return signalOf(initial, { ...anyKind<Value>(), weigh, ...(blend && { blend }) }, undefined);
}
