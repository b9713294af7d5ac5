import type { Point } from '../formats/design/common.ts';
import { between } from './figures/geometry.ts';

/** A quadratic curve. */
export interface LinkCurve {
  start: Point;
  control: Point;
  end: Point;
}

/** Closed outlines, and the point inside them that a link aims at. */
export interface LinkEnd {
  centre: Point;
  outlines: Point[][];
}

function bowed(from: Point, to: Point, bend: number): Point {
  const middle = between(from, to, 0.5);
  return { x: middle.x + (to.y - from.y) * bend * 0.6, y: middle.y - (to.x - from.x) * bend * 0.6 };
}

/** The point `gap` beyond where a ray from the centre last crosses an outline. */
function leave({ centre, outlines }: LinkEnd, towards: Point, gap: number): Point {
  const length = Math.hypot(towards.x - centre.x, towards.y - centre.y) || 1;
  const ray = { x: (towards.x - centre.x) / length, y: (towards.y - centre.y) / length };
  let reach = 0;
  const edges = outlines.flatMap((all) => all.map((corner, index) => [corner, all.at(index - 1) ?? corner] as const));
  for (const [corner, next] of edges) {
    const edge = { x: next.x - corner.x, y: next.y - corner.y };
    const offset = { x: corner.x - centre.x, y: corner.y - centre.y };
    const cross = ray.x * edge.y - ray.y * edge.x;
    const along = (offset.x * ray.y - offset.y * ray.x) / cross;
    if (along >= -1e-6 && along <= 1 + 1e-6) reach = Math.max(reach, (offset.x * edge.y - offset.y * edge.x) / cross);
  }
  return { x: centre.x + ray.x * (reach + gap), y: centre.y + ray.y * (reach + gap) };
}

/** The curve from the edge of one thing to the edge of another, or undefined where they leave no room between them. */
export function linkCurve(from: LinkEnd, to: LinkEnd, bend: number, gap: number): LinkCurve | undefined {
  const aim = bowed(from.centre, to.centre, bend);
  const way = { x: to.centre.x - from.centre.x, y: to.centre.y - from.centre.y };
  const ends = (room: number) => [leave(from, aim, room), leave(to, aim, room)] as const;
  const [near, far] = ends(0);
  const clear = ((far.x - near.x) * way.x + (far.y - near.y) * way.y) / Math.hypot(way.x, way.y);
  if (!(clear > 0)) return undefined;
  const [start, end] = ends(Math.min(gap, clear / 6));
  return { start, control: bowed(start, end, bend), end };
}
