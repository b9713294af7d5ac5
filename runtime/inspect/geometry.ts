export interface Point {
  x: number;
  y: number;
}

/** Upright, in pixels of the frame. */
export interface Rect {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A convex outline. */
export type Polygon = Point[];

export const SIDES = ['left', 'right', 'top', 'bottom'] as const;
export type Side = (typeof SIDES)[number];

export const widthOf = (rect: Rect): number => Math.max(0, rect.right - rect.left);
export const heightOf = (rect: Rect): number => Math.max(0, rect.bottom - rect.top);
export const areaOf = (rect: Rect): number => widthOf(rect) * heightOf(rect);
export const centreOf = (rect: Rect): Point => ({ x: (rect.left + rect.right) / 2, y: (rect.top + rect.bottom) / 2 });

export function grow({ left, top, right, bottom }: Rect, byPx: number): Rect {
  return { left: left - byPx, top: top - byPx, right: right + byPx, bottom: bottom + byPx };
}

export function intersect(a: Rect, b: Rect): Rect {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export function meets(a: Rect, b: Rect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function holds(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.left && x <= rect.right && y >= rect.top && y <= rect.bottom;
}

export function unite(rects: readonly Rect[]): Rect {
  const all = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { left, top, right, bottom } of rects) {
    all.left = Math.min(all.left, left);
    all.top = Math.min(all.top, top);
    all.right = Math.max(all.right, right);
    all.bottom = Math.max(all.bottom, bottom);
  }
  return all;
}

/** The share of `rect` that lies in `within`. */
export function shareInside(rect: Rect, within: Rect): number {
  return areaOf(intersect(rect, within)) / (areaOf(rect) || 1);
}

/** How far `rect` sticks out of `within` on each side. It is negative where there is room. */
export function overhang(rect: Rect, within: Rect): Record<Side, number> {
  return {
    left: within.left - rect.left,
    right: rect.right - within.right,
    top: within.top - rect.top,
    bottom: rect.bottom - within.bottom,
  };
}

export function boundsOf(points: readonly Point[]): Rect {
  return unite(points.map(({ x, y }) => ({ left: x, right: x, top: y, bottom: y })));
}

/** Clockwise from the top left. */
export function cornersOf({ left, top, right, bottom }: Rect): Polygon {
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

function edgesOf(polygon: Polygon): [Point, Point][] {
  return polygon.map((point, index) => [point, polygon[(index + 1) % polygon.length] ?? point]);
}

function signedArea(polygon: Polygon): number {
  return edgesOf(polygon).reduce((sum, [a, b]) => sum + (a.x * b.y - b.x * a.y) / 2, 0);
}

export function polygonArea(polygon: Polygon): number {
  return Math.abs(signedArea(polygon));
}

/** The area that two convex outlines share. */
export function sharedArea(subject: Polygon, cutter: Polygon): number {
  const turn = Math.sign(signedArea(cutter));
  let kept = turn === 0 ? [] : subject;
  for (const [a, b] of edgesOf(cutter)) {
    const depth = (point: Point): number => turn * ((b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x));
    kept = edgesOf(kept).flatMap(([from, to]) => {
      const [first, second] = [depth(from), depth(to)];
      const crossing = first * second < 0 ? [between(from, to, first / (first - second))] : [];
      return first >= 0 ? [from, ...crossing] : crossing;
    });
  }
  return polygonArea(kept);
}
