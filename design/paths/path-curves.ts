import type { Point } from '../../formats/design/common.ts';
import type { PathSpec } from '../../formats/design/path.ts';
import { lerp } from '../easing.ts';
import { between, distance } from '../figures/geometry.ts';
import { knotCurves } from './knots.ts';

/** A cubic Bézier curve: its start, two control points and its end. */
export type Curve = readonly [Point, Point, Point, Point];

type Ends = { from: Point; to: Point };

const radians = (degrees: number) => (degrees * Math.PI) / 180;
const count = (length: number) => Array.from({ length }, (_, index) => index);
const pushed = (point: Point, by: Point, times: number) => ({ x: point.x + by.x * times, y: point.y + by.y * times });
const minus = (first: Point, second: Point) => pushed(first, second, -1);

function line(from: Point, to: Point): Curve {
  return [from, between(from, to, 1 / 3), between(from, to, 2 / 3), to];
}

function quadratic(from: Point, control: Point, to: Point): Curve {
  return [from, between(from, control, 2 / 3), between(to, control, 2 / 3), to];
}

function hop(from: Point, to: Point, height: number): Curve {
  return quadratic(from, pushed(between(from, to, 0.5), { x: 0, y: -2 }, height), to);
}

/** Curves that match a smooth function of 0 to 1, in place and in speed, at each of their ends. */
function traced(pointAt: (time: number) => Point, pieces: number): Curve[] {
  const total = Math.max(1, Math.ceil(pieces));
  const handle = (time: number, way: number) =>
    pushed(pointAt(time), minus(pointAt(time + 1e-5), pointAt(time - 1e-5)), way / 2e-5 / 3 / total);
  return count(total).map((index) => {
    const [start, end] = [index / total, (index + 1) / total];
    return [pointAt(start), handle(start, 1), handle(end, -1), pointAt(end)];
  });
}

/** The point at a share of the way between two ends, and some pixels to the left of it. */
export function beside({ from, to }: Ends, share: number, left: number): Point {
  return pushed(between(from, to, share), { x: to.y - from.y, y: from.x - to.x }, left / (distance(from, to) || 1));
}

function arc(ends: Ends, bend: number): Curve[] {
  if (Math.abs(bend) < 0.001) return [line(ends.from, ends.to)];
  const half = 2 * Math.atan(bend);
  return traced((time) => {
    const angle = half * (2 * time - 1);
    const left = (distance(ends.from, ends.to) * (Math.cos(angle) - Math.cos(half))) / 2 / Math.sin(half);
    return beside(ends, 0.5 + Math.sin(angle) / 2 / Math.sin(half), left);
  }, 6);
}

function around(
  {
    center,
    startAngle = 0,
    sweep = 360,
    tilt = 0,
  }: { center: Point; startAngle?: number; sweep?: number; tilt?: number },
  radiiAt: (time: number) => Point,
): Curve[] {
  const [cos, sin] = [Math.cos(radians(tilt)), Math.sin(radians(tilt))];
  return traced((time) => {
    const angle = radians(startAngle + sweep * time);
    const [x, y] = [radiiAt(time).x * Math.sin(angle), -radiiAt(time).y * Math.cos(angle)];
    return { x: center.x + x * cos - y * sin, y: center.y + x * sin + y * cos };
  }, Math.abs(sweep) / 30);
}

/** A hop's length goes with the root of its height, as a ball's does. */
function bounces({ from, to }: Ends, hops: number, height: number): Curve[] {
  const keep = 0.72;
  const landing = (index: number) => between(from, to, (1 - keep ** index) / (1 - keep ** hops));
  return count(hops).map((index) => hop(landing(index), landing(index + 1), height * keep ** (2 * index)));
}

function bridged(curves: Curve[]): Curve[] {
  return curves.flatMap((curve, index) => {
    const end = curves[index - 1]?.[3];
    return end && distance(end, curve[0]) > 0.01 ? [line(end, curve[0]), curve] : [curve];
  });
}

/** A path as curves, each starting where the last one ended. */
export function pathCurves(path: PathSpec): Curve[] {
  const span = 'from' in path ? distance(path.from, path.to) : 0;
  switch (path.kind) {
    case 'linear':
      return [line(path.from, path.to)];
    case 'arc':
      return arc(path, path.bend ?? 0.4);
    case 'bezier': {
      const [first = path.from, second] = path.controls;
      return [second ? [path.from, first, second, path.to] : quadratic(path.from, first, path.to)];
    }
    case 'bounce':
      return bounces(path, path.bounces ?? 3, path.height ?? span * 0.3);
    case 'circular':
      return around(path, () => ({ x: path.radius, y: path.radius }));
    case 'elliptical':
      return around(path, () => ({ x: path.radiusX, y: path.radiusY }));
    case 'parabolic':
      return [hop(path.from, path.to, path.height ?? span * 0.3)];
    case 's-curve': {
      const { from, to } = path;
      const way = minus(to, from);
      const lead = Math.abs(way.x) >= Math.abs(way.y) ? { x: way.x, y: 0 } : { x: 0, y: way.y };
      return [[from, pushed(from, lead, 0.6), pushed(to, lead, -0.6), to]];
    }
    case 'sine-wave': {
      // Whole half waves, so that it ends at `to`.
      const halves = Math.round(2 * (path.cycles ?? 3));
      const { amplitude = span / halves / 2 } = path;
      return traced((time) => beside(path, time, amplitude * Math.sin(time * halves * Math.PI)), halves * 4);
    }
    case 'spiral':
      return around({ ...path, sweep: path.sweep ?? 1080 }, (time) => {
        const radius = lerp(path.fromRadius, path.toRadius, time);
        return { x: radius, y: radius };
      });
    case 'spline':
      return knotCurves(path.points, path.closed ?? false);
    case 'zigzag': {
      const halves = Math.round(2 * (path.cycles ?? 3));
      const { amplitude = span / halves / 2 } = path;
      const peaks = count(halves).map((index) => beside(path, (index + 0.5) / halves, amplitude * (-1) ** index));
      return [...peaks, path.to].map((corner, index) => line(peaks[index - 1] ?? path.from, corner));
    }
    case 'composite':
      return bridged(path.parts.flatMap(pathCurves));
  }
}
