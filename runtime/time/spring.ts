import { lerp } from '../../design/easing.ts';
import { expectNumber } from './expect-number.ts';

export interface SpringConfig {
  /** By default 1. */
  mass: number;
  /** By default 100. */
  stiffness: number;
  /** By default 10. From 2√(mass × stiffness) up there is no bounce, and more changes nothing. */
  damping: number;
  /** Never pass the goal. */
  overshootClamping: boolean;
}

export interface SpringOptions {
  frame: number;
  fps: number;
  config?: Partial<SpringConfig>;
  from?: number;
  to?: number;
  /** In frames. */
  delay?: number;
  /** Stretches the motion so that it comes to rest after this many frames. */
  durationInFrames?: number;
  /** How near the goal counts as rest, as a share of the way. */
  durationRestThreshold?: number;
  reverse?: boolean;
}

/** What is left of the way after so many seconds, and a bound on it that only ever falls. */
function solve({ mass = 1, stiffness = 100, damping = 10 }: Partial<SpringConfig>) {
  for (const [name, value] of Object.entries({ mass, stiffness, damping })) {
    expectNumber(`The ${name} of a spring`, value, 'a number above 0');
  }
  const natural = Math.sqrt(stiffness / mass);
  const decay = damping / (2 * mass);
  if (decay >= natural) {
    const left = (seconds: number): number => (1 + natural * seconds) * Math.exp(-natural * seconds);
    return { left, bound: left };
  }
  const swing = Math.sqrt(natural ** 2 - decay ** 2);
  return {
    left: (seconds: number): number =>
      Math.exp(-decay * seconds) * (Math.cos(swing * seconds) + (decay / swing) * Math.sin(swing * seconds)),
    bound: (seconds: number): number => (natural / swing) * Math.exp(-decay * seconds),
  };
}

/**
 * How many frames a spring takes to come to rest.
 *
 * @example
 * measureSpring({ fps: 30, config: { damping: 200 } }); // 23
 */
export function measureSpring(options: { fps: number; config?: Partial<SpringConfig>; threshold?: number }): number {
  const { fps, config = {}, threshold = 0.005 } = options;
  expectNumber('The fps of a spring', fps, 'a number above 0');
  expectNumber('The rest threshold of a spring', threshold, 'a number above 0');
  const { left, bound } = solve(config);
  let frames = 0;
  for (let frame = 0; bound(frame / fps) >= threshold; frame++) {
    if (Math.abs(left(frame / fps)) >= threshold) frames = frame + 1;
  }
  return frames;
}

/**
 * A spring's place on a frame. It runs from 0 to 1 unless told otherwise.
 *
 * @example
 * const scale = spring({ frame, fps, delay: 5, config: { damping: 12 } });
 */
export function spring(options: SpringOptions): number {
  const { frame, fps, config = {}, from = 0, to = 1, delay = 0, durationInFrames, reverse } = options;
  for (const [name, value] of Object.entries({ frame, from, to, delay }))
    expectNumber(`The ${name} of a spring`, value);
  expectNumber('The fps of a spring', fps, 'a number above 0');
  let elapsed = frame - delay;
  if (reverse || durationInFrames !== undefined) {
    const natural = measureSpring({ fps, config, threshold: options.durationRestThreshold });
    const length = durationInFrames ?? natural;
    expectNumber('The durationInFrames of a spring', length, 'a number above 0');
    if (reverse) elapsed = length - elapsed;
    if (elapsed > length) return to;
    elapsed *= natural / length;
  }
  const share = 1 - solve(config).left(Math.max(0, elapsed) / fps);
  return lerp(from, to, config.overshootClamping ? Math.min(1, share) : share);
}
