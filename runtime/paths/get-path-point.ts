export interface PathPoint {
  x: number;
  y: number;
  /** Degrees clockwise to turn the follower, so that it faces along the path. */
  rotation: number;
}

const MAX_KEPT_PATHS = 200;
const paths = new Map<string, SVGPathElement>();

function pathElement(pathD: string): SVGPathElement {
  let path = paths.get(pathD);
  if (!path) {
    if (paths.size >= MAX_KEPT_PATHS) paths.clear();
    path = document.createElementNS('http://www.w3.org/2000/svg', 'path');
    path.setAttribute('d', pathD);
    paths.set(pathD, path);
  }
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
  const path = pathElement(pathD);
  const length = path.getTotalLength();
  const distance = Math.min(1, Math.max(0, progress)) * length;
  const { x, y } = path.getPointAtLength(distance);
  const before = path.getPointAtLength(Math.max(0, distance - 0.5));
  const after = path.getPointAtLength(Math.min(length, distance + 0.5));
  const heading = (Math.atan2(after.y - before.y, after.x - before.x) * 180) / Math.PI + 90;
  return { x, y, rotation: heading - orientation };
}
