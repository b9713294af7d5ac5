import { between } from '../../design/figures/geometry.ts';
import type { Point } from '../../formats/design/common.ts';
import { type Kind, NUMBER, type Signal, type SignalValue, signalOn, slopeOf, sourceOf } from './signal.ts';
import { type Channel, Track } from './track.ts';

/** `[x, y]`, `{ x, y }`, or one number for both. */
export type PossibleVector2 = number | readonly number[] | Point;

/** A signal of a vector, whose `x` and `y` are signals too. */
export type Vector2Signal<Owner = void> = { derivate(): Vector2Signal } & Signal<Vector2, PossibleVector2, Owner> &
  Record<'x' | 'y', Signal<number, number, Owner>>;

/**
 * A point or a direction, with y pointing down.
 *
 * @example
 * const place = Vector2.createSignal([0, 0]);
 * const speed = () => place.derivate()().magnitude;
 */
export class Vector2 {
  readonly x: number;
  readonly y: number;

  constructor(given: PossibleVector2 = 0, y?: number) {
    const pair =
      typeof given === 'number'
        ? [given, y ?? given]
        : given && 'x' in Object(given)
          ? [(given as Point).x, (given as Point).y]
          : given;
    const [first, second] = Array.isArray(pair) ? pair : [];
    if (!Number.isFinite(first) || !Number.isFinite(second)) {
      throw new Error(
        `A vector is [x, y], { x, y } or one number, with finite numbers, and got ${JSON.stringify(given)}.`,
      );
    }
    [this.x, this.y] = [first, second];
  }

  static createSignal(initial: SignalValue<PossibleVector2> = 0): Vector2Signal {
    return vectorSignalOf(initial, undefined);
  }

  get magnitude(): number {
    return Math.hypot(this.x, this.y);
  }

  /** Clockwise from pointing right. */
  get degrees(): number {
    return (Math.atan2(this.y, this.x) * 180) / Math.PI;
  }

  get normalized(): Vector2 {
    return this.scale(1 / (this.magnitude || 1));
  }

  add(other: PossibleVector2): Vector2 {
    const { x, y } = new Vector2(other);
    return new Vector2(this.x + x, this.y + y);
  }

  sub(other: PossibleVector2): Vector2 {
    return this.add(new Vector2(other).scale(-1));
  }

  scale(times: number): Vector2 {
    return new Vector2(this.x * times, this.y * times);
  }
}

export const VECTOR: Kind<Vector2, PossibleVector2> = {
  parse: (given) => new Vector2(given),
  blend: (from, to, amount) => new Vector2(between(from, to, amount)),
  weigh: (values, weights) =>
    values.reduce((sum, value, index) => sum.add(value.scale(weights[index] ?? 0)), new Vector2()),
};

/** A track for each axis, so that each can be animated or linked alone. */
function vectorChannel(x: Channel<number>, y: Channel<number>): Channel<Vector2> {
  return {
    read: () => new Vector2(x.read(), y.read()),
    set(value) {
      x.set(value.x);
      y.set(value.y);
    },
    follow(source, untilMs) {
      const stops = [x.follow(() => source().x, untilMs), y.follow(() => source().y, untilMs)];
      return () => {
        for (const stop of stops) stop();
      };
    },
  };
}

type Axes = { x?: SignalValue<number>; y?: SignalValue<number> };

export function vectorParts(initial: SignalValue<PossibleVector2>, axes: Axes = {}) {
  const both = sourceOf(initial, VECTOR);
  const track = (axis: 'x' | 'y') => new Track(sourceOf(axes[axis] ?? (() => both()[axis]), NUMBER));
  const [x, y] = [track('x'), track('y')];
  return { x, y, both: vectorChannel(x, y) };
}

export function vectorSignalOn<Owner>(
  { x, y, both }: ReturnType<typeof vectorParts>,
  owner: Owner,
): Vector2Signal<Owner> {
  return Object.assign(signalOn(both, VECTOR, owner), {
    x: signalOn(x, NUMBER, owner),
    y: signalOn(y, NUMBER, owner),
    derivate: () => vectorSignalOf(slopeOf(both.read, VECTOR), undefined),
  });
}

export function vectorSignalOf<Owner>(initial: SignalValue<PossibleVector2>, owner: Owner): Vector2Signal<Owner> {
  return vectorSignalOn(vectorParts(initial), owner);
}
