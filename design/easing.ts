import type { Ease } from '../formats/design/common.ts';

export function clamp01(value: number): number {
  return Math.min(1, Math.max(0, value));
}

export function lerp(from: number, to: number, amount: number): number {
  return from + (to - from) * amount;
}

/** A damped swing that passes 1 by about `overshoot`, and comes to rest exactly at the end. */
function spring(time: number, overshoot: number): number {
  if (overshoot <= 0) return 1 - (1 - time) ** 4;
  const frequency = 2.5 * Math.PI;
  const damping = (-Math.log(overshoot) * frequency) / Math.PI;
  const swing = Math.cos(frequency * time) + (damping / frequency) * Math.sin(frequency * time);
  return 1 - Math.exp(-damping * time) * swing * (1 - time ** 6);
}

/** A fall and two hops, each a parabola. */
function bounce(time: number): number {
  if (time < 0.5) return (time / 0.5) ** 2;
  const [start, length, height] = time < 0.83 ? [0.5, 0.33, 0.12] : [0.83, 0.17, 0.03];
  const along = (time - start) / length;
  return 1 - 4 * height * along * (1 - along);
}

/** Maps a share of the time to a share of the way: exactly 0 up to 0 and exactly 1 from 1 on. Only a spring passes 1. */
export function eased(ease: Ease, time: number, overshoot = 0): number {
  if (time <= 0) return 0;
  if (time >= 1) return 1;
  switch (ease) {
    case 'linear':
      return time;
    case 'ease-in':
      return time ** 3;
    case 'ease-out':
      return 1 - (1 - time) ** 3.5;
    case 'ease-in-out':
      return time < 0.5 ? 4 * time ** 3 : 1 - 4 * (1 - time) ** 3;
    case 'spring':
      return spring(time, overshoot);
    case 'bounce':
      return bounce(time);
    default:
      throw new Error(`There is no ease "${ease}". Use linear, ease-in, ease-out, ease-in-out, spring or bounce.`);
  }
}
