import { frameData, MotionGlobalConfig, mix, processFrame } from 'framer-motion';

const BROWSER_COLOR = /^(?:oklch|oklab|lab|lch|hwb|color|color-mix|light-dark)\(/;

/** Motion leaves colours such as `oklch()` to the Web Animations API, and under manual timing it would jump. */
function mixWithBrowserColors<Value>(from: Value, to: Value): (progress: number) => Value | string {
  if (typeof from === 'string' && typeof to === 'string' && [from, to].some((value) => BROWSER_COLOR.test(value))) {
    return (progress) => {
      if (progress <= 0) return from;
      return progress >= 1 ? to : `color-mix(in oklab, ${from}, ${to} ${(progress * 100).toFixed(3)}%)`;
    };
  }
  return mix(from, to) as (progress: number) => Value;
}

/** Motion takes a timestamp of 0 for "not started", which would put `useTime` one frame behind for good. */
const TIME_ZERO = Number.MIN_VALUE;

/** Stops Motion's own clock, and returns the function that runs its animations at a given time. */
export function takeOverMotion(): (timeMs: number) => void {
  MotionGlobalConfig.useManualTiming = true;
  MotionGlobalConfig.mix = mixWithBrowserColors as typeof MotionGlobalConfig.mix;
  frameData.timestamp = TIME_ZERO;
  return (timeMs) => processFrame(timeMs || TIME_ZERO);
}
