import { clamp01 } from '../../design/easing.ts';
import { expectNumber } from '../time/expect-number.ts';
import { type MeasuredPath, measurePath } from './measure-path.ts';

export interface PathPoint {
  x: number;
  y: number;
  /** Degrees clockwise to turn the follower, so that it faces along the path. */
  rotation: number;
}

const MAX_KEPT_PATHS = 200;
const paths = new Map<string, MeasuredPath>();

function measureOnce(pathD: string): MeasuredPath {
  const path = paths.get(pathD) ?? measurePath(pathD);
  if (paths.size > MAX_KEPT_PATHS) paths.clear();
  paths.set(pathD, path);
  return path;
}

/**
 * The point at a share of a path's length. `orientation` is where the follower's drawing points, in degrees clockwise
 * from up.
 *
 * @example
 * const { x, y, rotation } = getPathPoint('M 200 800 Q 960 100 1720 800', 0.5, 90);
 */
export function getPathPoint(pathD: string, progress: number, orientation = 0): PathPoint {
  const { length, pointAt } = measureOnce(pathD);
  const share = clamp01(progress);
  expectNumber('The progress of getPathPoint', share);
  const distance = share * length;
  const { x, y } = pointAt(distance);
  const before = pointAt(Math.max(0, distance - 0.5));
  const after = pointAt(Math.min(length, distance + 0.5));
  const heading = (Math.atan2(after.y - before.y, after.x - before.x) * 180) / Math.PI + 90;
  return { x, y, rotation: heading - orientation };
}
