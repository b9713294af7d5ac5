import { clamp01 } from '../../design/easing.ts';
import type { EasingFunction } from '../time/easing.ts';
import { measureSpring, type SpringOptions, spring } from '../time/spring.ts';

/** How long a transition takes, and how far it has come on each of its frames. */
export interface TransitionTiming {
  getDurationInFrames(options: { fps: number }): number;
  getProgress(options: { frame: number; fps: number }): number;
}

/**
 * A transition of a set length, at an even pace unless it is eased.
 *
 * @example
 * linearTiming({ durationInFrames: 15, easing: Easing.inOut(Easing.cubic) });
 */
export function linearTiming(options: { durationInFrames: number; easing?: EasingFunction }): TransitionTiming {
  const { durationInFrames, easing = (share) => share } = options;
  return {
    getDurationInFrames: () => durationInFrames,
    getProgress: ({ frame }) => easing(clamp01(frame / durationInFrames)),
  };
}

/**
 * A transition that follows a spring, and lasts until that rests unless it is given a length.
 *
 * @example
 * springTiming({ config: { damping: 200 }, durationInFrames: 30 });
 */
export function springTiming(
  options: Pick<SpringOptions, 'config' | 'durationInFrames' | 'durationRestThreshold' | 'reverse'> = {},
): TransitionTiming {
  const { config, durationInFrames, durationRestThreshold: threshold, reverse } = options;
  return {
    getDurationInFrames: ({ fps }) => durationInFrames ?? measureSpring({ fps, config, threshold }),
    getProgress: ({ frame, fps }) => spring({ ...options, frame, fps, ...(reverse && { from: 1, to: 0 }) }),
  };
}
