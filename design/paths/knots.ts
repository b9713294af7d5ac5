import type { Point } from '../../formats/design/common.ts';
import { between, distance } from '../figures/geometry.ts';
import type { Curve } from './path-curves.ts';

/** A point that a spline passes through. Handles are measured from it. One handle alone is mirrored. */
export interface SplineKnot extends Point {
  startHandle?: Point;
  endHandle?: Point;
  /** How far each given handle gives way to the computed one, from 0 to 1. */
  startAuto?: number;
  endAuto?: number;
}

export const DEFAULT_SMOOTHNESS = 0.4;

const flipped = (handle?: Point) => handle && { x: -handle.x, y: -handle.y };

/** A computed handle is a share of its own stretch, so a short stretch between long ones makes no loop. */
export function knotCurves(knots: readonly SplineKnot[], isClosed: boolean, smoothness = DEFAULT_SMOOTHNESS): Curve[] {
  const at = (index: number): SplineKnot =>
    knots.at(isClosed ? index % knots.length : Math.min(knots.length - 1, Math.max(0, index))) ?? { x: 0, y: 0 };
  const place = (index: number) => ({ x: at(index).x, y: at(index).y });
  const handle = (index: number, reach: number, given?: Point, auto = 0) => {
    const [before, after] = [at(index - 1), at(index + 1)];
    const times = reach / (distance(before, after) || 1);
    const computed = { x: (after.x - before.x) * times, y: (after.y - before.y) * times };
    const { x, y } = given ? between(given, computed, auto) : computed;
    return { x: at(index).x + x, y: at(index).y + y };
  };
  return Array.from({ length: Math.max(0, knots.length - (isClosed ? 0 : 1)) }, (_, index) => {
    const [from, to] = [at(index), at(index + 1)];
    const reach = distance(from, to) * 0.9 * smoothness;
    return [
      place(index),
      handle(index, reach, from.endHandle ?? flipped(from.startHandle), from.endAuto),
      handle(index + 1, -reach, to.startHandle ?? flipped(to.endHandle), to.startAuto),
      place(index + 1),
    ];
  });
}
