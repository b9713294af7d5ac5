import type { Point } from '../../formats/design/common.ts';

export type { Point };

export interface Rect {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));
export const mix = (from: number, to: number, share: number) => from + (to - from) * share;
export const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
export const most = (values: readonly number[]) => values.reduce((top, value) => Math.max(top, value), 0);
export const distance = (a: Point, b: Point) => Math.hypot(b.x - a.x, b.y - a.y);
export const right = (rect: Rect) => rect.left + rect.width;
export const bottom = (rect: Rect) => rect.top + rect.height;
export const centre = (rect: Rect): Point => ({ x: rect.left + rect.width / 2, y: rect.top + rect.height / 2 });

export function between(a: Point, b: Point, share: number): Point {
  return { x: mix(a.x, b.x, share), y: mix(a.y, b.y, share) };
}

export function around({ x, y }: Point, width: number, height = width): Rect {
  return { left: x - width / 2, top: y - height / 2, width, height };
}

export function inflate(rect: Rect, byX: number, byY = byX): Rect {
  return around(centre(rect), rect.width + 2 * byX, rect.height + 2 * byY);
}

export function union(rects: readonly Rect[]): Rect {
  const left = Math.min(...rects.map((rect) => rect.left));
  const top = Math.min(...rects.map((rect) => rect.top));
  return { left, top, width: Math.max(...rects.map(right)) - left, height: Math.max(...rects.map(bottom)) - top };
}

/** Rectangles that touch, give or take rounding, do not overlap. */
export function overlaps(a: Rect, b: Rect): boolean {
  return a.left < right(b) - 0.5 && b.left < right(a) - 0.5 && a.top < bottom(b) - 0.5 && b.top < bottom(a) - 0.5;
}

export function within(rect: Rect, room: { width: number; height: number }): boolean {
  return rect.left > -0.5 && rect.top > -0.5 && right(rect) < room.width + 0.5 && bottom(rect) < room.height + 0.5;
}

/** The shares of the way from `a` to `b` at which the segment enters and leaves the rectangle. */
export function passage(a: Point, b: Point, rect: Rect): [number, number] | undefined {
  if (Math.max(a.x, b.x) < rect.left || Math.min(a.x, b.x) > right(rect)) return undefined;
  if (Math.max(a.y, b.y) < rect.top || Math.min(a.y, b.y) > bottom(rect)) return undefined;
  let [enter, leave] = [0, 1];
  for (const [start, run, low, high] of [
    [a.x, b.x - a.x, rect.left, right(rect)],
    [a.y, b.y - a.y, rect.top, bottom(rect)],
  ] as const) {
    if (Math.abs(run) < 1e-9) {
      if (start <= low || start >= high) return undefined;
      continue;
    }
    const [one, other] = [(low - start) / run, (high - start) / run];
    enter = Math.max(enter, Math.min(one, other));
    leave = Math.min(leave, Math.max(one, other));
  }
  return enter < leave ? [enter, leave] : undefined;
}

/** Each item with the one after it. */
export function pairs<Item>(items: readonly Item[]): [Item, Item][] {
  return items.slice(1).map((item, index) => [items[index] as Item, item]);
}

export function crosses(points: readonly Point[], rect: Rect): boolean {
  return points.some((point, index) => index > 0 && passage(points[index - 1] as Point, point, rect));
}

/** Whether two polylines cross each other. */
export function meet(one: readonly Point[], other: readonly Point[]): boolean {
  const side = (a: Point, b: Point, p: Point) => (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
  const straddles = (a: Point, b: Point, c: Point, d: Point) => side(a, b, c) > 0 !== side(a, b, d) > 0;
  const bounds = inflate(union(one.map((point) => around(point, 0))), 1);
  const segments = pairs(other).filter(([c, d]) => passage(c, d, bounds));
  return pairs(one).some(([a, b]) => segments.some(([c, d]) => straddles(a, b, c, d) && straddles(c, d, a, b)));
}

export function lengthOf(points: readonly Point[]): number {
  return sum(pairs(points).map(([a, b]) => distance(a, b)));
}

/** The point at a share of a polyline's length, and the unit vector along the line there. */
export function along(points: readonly Point[], share: number): Point & { dx: number; dy: number } {
  let left = clamp(share, 0, 1) * lengthOf(points);
  for (const [a, b] of pairs(points)) {
    const length = distance(a, b);
    if (length > 0 && left <= length + 1e-6) {
      return { ...between(a, b, left / length), dx: (b.x - a.x) / length, dy: (b.y - a.y) / length };
    }
    left -= length;
  }
  return { x: 0, y: 0, ...points.at(-1), dx: 1, dy: 0 };
}

export function pathOf(points: readonly Point[]): string {
  return points.map(({ x, y }, index) => `${index ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');
}

/** What is left of a segment once the rectangles are cut out of it. */
export function cutAround(a: Point, b: Point, rects: readonly Rect[]): [Point, Point][] {
  const cuts = rects.map((rect) => passage(a, b, rect)).filter((cut) => cut !== undefined);
  const pieces: [Point, Point][] = [];
  let from = 0;
  for (const [enter, leave] of [...cuts.sort(([one], [other]) => one - other), [1, 1] as const]) {
    if (enter > from) pieces.push([between(a, b, from), between(a, b, enter)]);
    from = Math.max(from, leave);
  }
  return pieces;
}

/** The item with the highest score; the earliest on a tie. */
export function best<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  return items.reduce((winner, item) => (score(item) > score(winner) ? item : winner));
}
