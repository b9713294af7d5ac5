import { clamp01 } from '../../design/easing.ts';

export type EasingFunction = (share: number) => number;

function bezier(x1: number, y1: number, x2: number, y2: number): EasingFunction {
  if (!(x1 >= 0 && x1 <= 1 && x2 >= 0 && x2 <= 1)) {
    throw new Error(`The x values of Easing.bezier must be from 0 to 1, but are ${x1} and ${x2}.`);
  }
  const along = (t: number, first: number, second: number): number =>
    3 * t * (1 - t) * ((1 - t) * first + t * second) + t ** 3;
  return (share) => {
    if (share <= 0 || share >= 1) return clamp01(share);
    let t = 0.5;
    for (let step = 0.25; step > 1e-10; step /= 2) t += along(t, x1, x2) < share ? step : -step;
    return along(t, y1, y2);
  };
}

/** Each arc of a bounce: where it ends and where it turns, in 2.75ths of the time, and how high it turns. */
const ARCS = [
  [1, 0, 0],
  [2, 1.5, 0.75],
  [2.5, 2.25, 0.9375],
  [2.75, 2.625, 0.984375],
] as const;

function bounce(share: number): number {
  const time = clamp01(share) * 2.75;
  const [, turn, height] = ARCS.find(([end]) => time < end) ?? ARCS[3];
  return (time - turn) ** 2 + height;
}

/**
 * Curves from 0 to 1. The plain ones start slowly: wrap them in `out` or `inOut`.
 *
 * @example
 * interpolate(frame, [0, 24], [0, 1], { easing: Easing.inOut(Easing.sin) });
 */
export const Easing = {
  linear: (share: number): number => share,
  step0: (share: number): number => Number(share > 0),
  step1: (share: number): number => Number(share >= 1),
  ease: bezier(0.42, 0, 1, 1),
  quad: (share: number): number => share ** 2,
  cubic: (share: number): number => share ** 3,
  poly: (power: number) => (share: number) => share ** power,
  sin: (share: number): number => 1 - Math.sin(((1 - share) * Math.PI) / 2),
  circle: (share: number): number => 1 - Math.sqrt(1 - clamp01(share) ** 2),
  exp: (share: number): number => (share === 0 ? 0 : 2 ** (10 * (share - 1))),
  /** Passes 1 and swings back, about `swings` times. */
  elastic:
    (swings = 1) =>
    (share: number) =>
      1 - Math.cos((share * Math.PI) / 2) ** 3 * Math.cos(share * swings * Math.PI),
  /** Draws back before it sets off. */
  back:
    (pull = 1.70158) =>
    (share: number) =>
      share ** 2 * (share + pull * (share - 1)),
  bounce,
  /** As `cubic-bezier()` in CSS. */
  bezier,
  in: (curve: EasingFunction): EasingFunction => curve,
  out: (curve: EasingFunction) => (share: number) => 1 - curve(1 - share),
  inOut: (curve: EasingFunction) => (share: number) =>
    share < 0.5 ? curve(share * 2) / 2 : 1 - curve((1 - share) * 2) / 2,
};
