import { lerp } from '../../design/easing.ts';
import type { Cue } from '../../formats/cue.ts';
import { cueTime } from '../scene/hooks.ts';
import { expectNumber } from '../time/expect-number.ts';

/**
 * A value and the moment at which it is reached. The first of a list holds before its moment, and the last after.
 *
 * @example
 * const amount: Keyframe<number>[] = [{ at: 0, value: 0 }, { at: 'melts', value: 1, easing: Easing.quad }];
 */
export interface Keyframe<Value> {
  /** Milliseconds of the kit's time, or a word of the narration. */
  at: Cue;
  value: Value;
  /** Shapes the way here from the keyframe before. */
  easing?: (share: number) => number;
}

export type Keyframed<Value> = Value | readonly Keyframe<Value>[];

/** A moment on the way from one value to the next. */
export interface Between<Value> {
  from: Value;
  to: Value;
  share: number;
}

function hasKeyframes<Value>(keyed: Keyframed<Value>): keyed is readonly Keyframe<Value>[] {
  return Array.isArray(keyed) && keyed.some((item) => typeof item === 'object' && !Array.isArray(item));
}

/** Where a time falls among keyframes. Call it while rendering, so that words fall on the component's own clock. */
export function between<Value>(
  name: string,
  keyed: Keyframed<Value>,
  timeMs: number,
  defaultEasing = (share: number): number => share,
): Between<Value> {
  if (!hasKeyframes(keyed)) return { from: keyed, to: keyed, share: 0 };
  const timed = keyed.map((keyframe) => {
    if (keyframe?.at === undefined || keyframe.value === undefined) {
      throw new Error(`A keyframe of ${name} is ${JSON.stringify(keyframe)}. Write it as { at, value }.`);
    }
    const atMs = cueTime(keyframe.at);
    expectNumber(`The time of each keyframe of ${name}`, atMs);
    return { ...keyframe, atMs };
  });
  // Words and times may change places when the voice does.
  timed.sort((first, second) => first.atMs - second.atMs);
  const last = timed.findLast(({ atMs }) => atMs <= timeMs + 1e-6);
  const next = timed.find(({ atMs }) => atMs > timeMs + 1e-6);
  if (!last || !next) {
    const { value } = (last ?? next) as Keyframe<Value>;
    return { from: value, to: value, share: 0 };
  }
  const share = Math.max(0, timeMs - last.atMs) / (next.atMs - last.atMs);
  return { from: last.value, to: next.value, share: (next.easing ?? defaultEasing)(share) };
}

export function numberAt(name: string, keyed: Keyframed<number>, timeMs: number, easing?: (share: number) => number) {
  const { from, to, share } = between(name, keyed, timeMs, easing);
  for (const value of [from, to]) expectNumber(`The value of ${name}`, value);
  return lerp(from, to, share);
}
