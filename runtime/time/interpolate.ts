import { lerp } from '../../design/easing.ts';
import { expectNumber } from './expect-number.ts';
import { expectOneOf } from './expect-one-of.ts';

const EXTRAPOLATIONS = ['extend', 'clamp', 'wrap', 'identity'] as const;

export interface InterpolateOptions {
  /** Shapes each stretch between two points. */
  easing?: (share: number) => number;
  /** What an input before the range gives. By default the line goes on. */
  extrapolateLeft?: (typeof EXTRAPOLATIONS)[number];
  extrapolateRight?: (typeof EXTRAPOLATIONS)[number];
}

function checkRanges(inputRange: readonly number[], outputRange: readonly number[]): void {
  if (inputRange.length !== outputRange.length || inputRange.length < 2) {
    throw new Error(
      `interpolate needs two ranges of one length, 2 or more, but has ${inputRange.length} inputs and ${outputRange.length} outputs.`,
    );
  }
  for (const value of inputRange) expectNumber("Each value of interpolate's input range", value);
  for (const value of outputRange) expectNumber("Each value of interpolate's output range", value);
  if (inputRange.some((value, index) => value <= (inputRange[index - 1] ?? Number.NEGATIVE_INFINITY))) {
    throw new Error(`The input range of interpolate must rise at every step, but is [${inputRange.join(', ')}].`);
  }
}

/**
 * Maps a number from one range to another, through any number of points.
 *
 * @example
 * const x = interpolate(frame, [0, 12], [-200, 0], { easing: Easing.out(Easing.cubic), extrapolateRight: 'clamp' });
 */
export function interpolate(
  input: number,
  inputRange: readonly number[],
  outputRange: readonly number[],
  { easing, extrapolateLeft = 'extend', extrapolateRight = 'extend' }: InterpolateOptions = {},
): number {
  expectNumber('The input of interpolate', input);
  checkRanges(inputRange, outputRange);
  expectOneOf('The extrapolateLeft of interpolate', extrapolateLeft, EXTRAPOLATIONS);
  expectOneOf('The extrapolateRight of interpolate', extrapolateRight, EXTRAPOLATIONS);
  const stretch = inputRange.slice(1, -1).filter((point) => point < input).length;
  const [start = 0, end = 1] = inputRange.slice(stretch);
  const [from = 0, to = 1] = outputRange.slice(stretch);
  let share = (input - start) / (end - start);
  if (share < 0 || share > 1) {
    const way = share < 0 ? extrapolateLeft : extrapolateRight;
    if (way === 'identity') return input;
    if (way === 'clamp') share = Number(share > 1);
    if (way === 'wrap') share -= Math.floor(share);
  }
  const eased = easing ? easing(share) : share;
  return eased === 1 ? to : lerp(from, to, eased);
}
