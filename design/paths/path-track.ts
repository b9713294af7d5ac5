import type { Point } from '../../formats/design/common.ts';
import type { PathSpec } from '../../formats/design/path.ts';
import { boundsOf } from '../bounds-of.ts';
import { clamp01 } from '../easing.ts';
import { between, distance } from '../figures/geometry.ts';
import type { Box } from '../frame-areas.ts';
import { type Curve, pathCurves } from './path-curves.ts';

/** A path, measured. */
export interface Track {
  length: number;
  isClosed: boolean;
  bounds: Box;
  /** The point at a share of the length. Past the ends, a closed path goes round again and an open one stops. */
  pointAt(share: number): Point;
}

const STEPS = 32;
const tracks = new WeakMap<PathSpec, Track>();

function along([start, first, second, end]: Curve, time: number): Point {
  const middle = between(first, second, time);
  const [near, far] = [between(start, first, time), between(second, end, time)];
  return between(between(near, middle, time), between(middle, far, time), time);
}

function measure(path: PathSpec): Track {
  const runs = pathCurves(path).map((curve) =>
    Array.from({ length: STEPS + 1 }, (_, step) => along(curve, step / STEPS)),
  );
  const points = runs.flat();
  let length = 0;
  const reached = points.map((point, index) => {
    length += distance(points[index - 1] ?? point, point);
    return length;
  });
  const [first = { x: 0, y: 0 }] = points;
  const isClosed = length > 2 && distance(first, points.at(-1) ?? first) < 1;
  return {
    length,
    isClosed,
    bounds: boundsOf(
      runs.map((run) =>
        boundsOf(
          run.map(({ x, y }) => ({ x, y, width: 0, height: 0 })),
          0,
        ),
      ),
      0,
    ),
    pointAt(share) {
      const goal = length * (isClosed ? share - Math.floor(share) : clamp01(share));
      const next = reached.findIndex((so) => so >= goal);
      const [before = 0, after = 0] = [reached[next - 1], reached[next]];
      return between(points[next - 1] ?? first, points[next] ?? first, (goal - before) / (after - before || 1));
    },
  };
}

export function pathTrack(path: PathSpec): Track {
  const track = tracks.get(path) ?? measure(path);
  tracks.set(path, track);
  return track;
}

/** The box of a path's element. The margin keeps a level line from having no height. */
export function pathBox(path: PathSpec): Box {
  return boundsOf([pathTrack(path).bounds], 10);
}
