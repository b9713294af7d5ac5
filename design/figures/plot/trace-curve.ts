import { between, type Point, pairs } from '../geometry.ts';
import type { Curve } from './parse-expression.ts';

export type Span = readonly [low: number, high: number];

const SAMPLES = 480;
const HALVINGS = 40;

/** Closes in on the place between two xs where the curve is defined on one side only, or changes most. */
function closeIn(curve: Curve, from: number, to: number): [Point, Point] {
  let [a, b] = [from, to].map((x) => ({ x, y: curve(x) })) as [Point, Point];
  for (let count = 0; count < HALVINGS; count++) {
    const x = (a.x + b.x) / 2;
    const middle = { x, y: curve(x) };
    const isEdge = Number.isFinite(a.y) !== Number.isFinite(b.y);
    const isLeft = isEdge
      ? Number.isFinite(a.y) !== Number.isFinite(middle.y)
      : !(Math.abs(middle.y - a.y) < Math.abs(b.y - middle.y));
    if (isLeft) b = middle;
    else a = middle;
  }
  return [a, b];
}

/** The curve at even steps. Where it is undefined, y is not finite. */
function sampleCurve(curve: Curve, [low, high]: Span): Point[] {
  return Array.from({ length: SAMPLES + 1 }, (_, index) => {
    const x = low + ((high - low) * index) / SAMPLES;
    return { x, y: curve(x) };
  });
}

/** The curve's unbroken runs. It breaks where it is undefined, at a pole and at a jump, which stays however close one looks. */
export function traceCurve(curve: Curve, domain: Span): Point[][] {
  const samples = sampleCurve(curve, domain);
  const runs = [samples.slice(0, 1)];
  for (const [a, b] of pairs(samples)) {
    if (!Number.isFinite(a.y) && !Number.isFinite(b.y)) continue;
    const [before, after] = closeIn(curve, a.x, b.x);
    const rounding = 1e-9 * (Math.abs(a.y) + Math.abs(b.y));
    const isWhole = Number.isFinite(a.y + b.y) && Math.abs(after.y - before.y) <= Math.abs(b.y - a.y) * 0.05 + rounding;
    if (isWhole) runs.at(-1)?.push(b);
    else {
      runs.at(-1)?.push(before);
      runs.push([after, b]);
    }
  }
  return runs.map((run) => run.filter(({ y }) => Number.isFinite(y))).filter((run) => run.length > 1);
}

/** The stretches of a run that lie between two heights, cut exactly at them. */
export function clipRun(run: readonly Point[], [low, high]: Span): Point[][] {
  const pieces: Point[][] = [];
  let isOpen = false;
  for (const [a, b] of pairs(run)) {
    const cuts = a.y === b.y ? [0, 1] : [(low - a.y) / (b.y - a.y), (high - a.y) / (b.y - a.y)];
    const [enter, leave] = [Math.max(0, Math.min(...cuts)), Math.min(1, Math.max(...cuts))];
    const isInside = Math.max(a.y, b.y) >= low && Math.min(a.y, b.y) <= high;
    const cut = (share: number) => ({
      x: between(a, b, share).x,
      y: Math.min(high, Math.max(low, between(a, b, share).y)),
    });
    if (isInside && !isOpen) pieces.push([cut(enter)]);
    if (isInside) pieces.at(-1)?.push(cut(leave));
    isOpen = isInside && b.y >= low && b.y <= high;
  }
  return pieces;
}

/** The heights worth showing: all of them, or most of them for a curve that runs off to infinity. */
export function heightsOf(curve: Curve, domain: Span, runs: readonly Point[][]): number[] {
  const ys = sampleCurve(curve, domain)
    .map(({ y }) => y)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  if (ys.length === 0) return [];
  const at = (share: number) => ys[Math.round(share * (ys.length - 1))] ?? 0;
  const traced = runs.flat().map(({ y }) => y);
  const spread = at(0.92) - at(0.08);
  const isUnbounded = (extreme: number, last: number) =>
    Math.abs(extreme - last) > spread * (runs.length > 1 ? 2 : 1e4);
  return [
    spread > 0 && isUnbounded(Math.min(at(0), ...traced), at(0.08)) ? at(0.08) - spread * 0.25 : at(0),
    spread > 0 && isUnbounded(Math.max(at(1), ...traced), at(0.92)) ? at(0.92) + spread * 0.25 : at(1),
  ];
}
