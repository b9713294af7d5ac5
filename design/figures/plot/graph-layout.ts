import { scaleLinear } from 'd3-scale';
import type { Color } from '../../../formats/design/common.ts';
import { keepInside, thinOut, tickSize } from '../chart/chart-frame.ts';
import type { PlotFields, Room } from '../figure-types.ts';
import { formatValue } from '../format-number.ts';
import {
  along,
  around,
  best,
  clamp,
  crosses,
  inflate,
  most,
  overlaps,
  type Point,
  type Rect,
  within,
} from '../geometry.ts';
import { seriesColor } from '../series-color.ts';
import { type Label, pin, setText, type TextBlock } from '../text-block.ts';
import { parseExpression } from './parse-expression.ts';
import { clipRun, heightsOf, type Span, traceCurve } from './trace-curve.ts';

export interface GraphCurve {
  color: Color;
  /** From left to right. */
  runs: Point[][];
  /** Outlines of the area between the curve and y = 0. */
  areas: Point[][];
  label?: Label;
}

export interface GraphLayout {
  grid: [Point, Point][];
  axes: [Point, Point][];
  origin: Point;
  numbers: Label[];
  titles: Label[];
  curves: GraphCurve[];
  points: ({ point: Point; color: Color; label?: Label } | undefined)[];
  warnings: string[];
}

export const POINT_RADIUS = 13;
const ARROW = 34;
const DIRECTIONS = [
  [1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
  [0, -1],
  [0, 1],
  [-1, 0],
] as const;

/** The ends that were given, and for the others those that are wanted, as far as they make a span. */
function spanOf({ min, max }: { min?: number; max?: number } = {}, [low, high]: Span): Span {
  const [from, to] = [min ?? low, max ?? high];
  if (from < to) return [from, to];
  const length = high - low || Math.abs(from) || 1;
  return min === undefined ? [to - length, to] : [from, from + length];
}

function wantedHeights(ys: number[]): Span {
  if (ys.length === 0) return [-1, 1];
  let [low, high] = [Math.min(...ys), Math.max(...ys)];
  const reach = (high - low) * 1.5 || Infinity;
  if (low > 0 && low < reach) low = 0;
  if (high < 0 && -high < reach) high = 0;
  const margin = (high - low) * 0.06 || 1;
  return [low === 0 && high > 0 ? 0 : low - margin, high + margin];
}

/** Graphs of functions on axes that cross at zero where zero is in view. */
export function layOutGraph(plot: PlotFields, room: Room): GraphLayout {
  const warnings: string[] = [];
  const { points = [] } = plot;
  const xs = [
    ...plot.curves.flatMap(({ from = -5, to = Math.max(5, from + 5) }) => [from, to]),
    ...points.map(({ x }) => x),
  ];
  const xSpan = spanOf(plot.xAxis, [Math.min(...xs), Math.max(...xs)]);
  const traced = plot.curves.map(({ y, from = -Infinity, to = Infinity }) => {
    const parsed = parseExpression(y);
    if (parsed.fault !== undefined) warnings.push(parsed.fault);
    const curve = parsed.fault === undefined ? parsed.curve : () => Number.NaN;
    const domain: Span = [Math.max(from, xSpan[0]), Math.min(to, xSpan[1])];
    const runs = domain[0] < domain[1] ? traceCurve(curve, domain) : [];
    return { curve, runs, isRead: !parsed.fault, heights: runs.length > 0 ? heightsOf(curve, domain, runs) : [] };
  });
  const marked = points.map(({ x, y = traced[0]?.curve(x) ?? Number.NaN }) => ({ x, y }));
  const ys = [...traced.flatMap(({ heights }) => heights), ...marked.map(({ y }) => y)];
  const ySpan = spanOf(plot.yAxis, wantedHeights(ys.filter(Number.isFinite)));

  const size = Math.min(tickSize(room), room.height / 8, room.width / 10);
  const ticksOf = (span: Span, count: number) =>
    scaleLinear(span, [0, 1])
      .ticks(clamp(Math.round(count), 2, 10))
      .map((value) => ({ value, block: setText(formatValue(value, {}, 1e5, 10), size, 'regular', room.measure) }));
  const [xTicks, yTicks] = [ticksOf(xSpan, room.width / 180), ticksOf(ySpan, room.height / 130)];
  const [xTitle, yTitle] = [plot.xAxis?.label ?? 'x', plot.yAxis?.label ?? 'y'].map((text) =>
    setText(text, size * 1.1, 'bold', room.measure, room.width),
  ) as [TextBlock, TextBlock];
  const isBeside = xTitle.width < size * 2.5;
  const left = Math.min(room.width / 3, most(yTicks.map(({ block }) => block.width)) + 16);
  const right = Math.max(left + 1, room.width - ARROW - (isBeside ? xTitle.width + 12 : 0));
  const top = yTitle.height + 8 + ARROW;
  const foot = Math.max(top + 1, room.height - size * 1.6 - (isBeside ? 0 : xTitle.height + 6));
  const [xOf, yOf] = [scaleLinear(xSpan, [left, right]), scaleLinear(ySpan, [foot, top])];
  const place = ({ x, y }: Point) => ({ x: xOf(x), y: yOf(y) });
  const holds = ([low, high]: Span, value: number) => value >= low && value <= high;
  const origin = { x: holds(xSpan, 0) ? xOf(0) : left, y: holds(ySpan, 0) ? yOf(0) : foot };
  const axes: GraphLayout['axes'] = [
    [
      { x: left, y: origin.y },
      { x: right + ARROW, y: origin.y },
    ],
    [
      { x: origin.x, y: foot },
      { x: origin.x, y: top - ARROW },
    ],
  ];

  const curves = traced.map(({ runs, isRead }, index): GraphCurve => {
    const { y, color = seriesColor(index), area } = plot.curves[index] ?? { y: '' };
    const seen = runs.flatMap((run) => clipRun(run, ySpan)).map((run) => run.map(place));
    if (isRead && seen.length === 0) warnings.push(`"${y}" has no value within the axes, so it is not drawn.`);
    const areas = (area ? runs : []).map((run) => {
      const edge = run.map(({ x, y }) => place({ x, y: clamp(y, ...ySpan) }));
      const level = yOf(clamp(0, ...ySpan));
      return [{ x: edge[0]?.x ?? 0, y: level }, ...edge, { x: edge.at(-1)?.x ?? 0, y: level }];
    });
    return { color, runs: seen, areas };
  });
  const dots = marked.map(({ x, y }, index) => {
    if (holds(xSpan, x) && holds(ySpan, y)) return { point: place({ x, y }), color: points[index]?.color ?? 'text' };
    warnings.push(
      `The point at x = ${x} ${Number.isFinite(y) ? 'is outside the axes' : 'has no y'}, so it is not drawn.`,
    );
    return undefined;
  });

  const lines = curves.flatMap(({ runs }) => runs);
  const titles = [
    isBeside
      ? pin(xTitle, { x: room.width, y: origin.y }, 1)
      : pin(xTitle, { x: (left + right) / 2, y: room.height }, 0.5, 1),
    keepInside(pin(yTitle, { x: origin.x, y: 0 }, 0.5, 0), room),
  ];
  const taken: Rect[] = [...titles, ...dots.flatMap((dot) => (dot ? around(dot.point, POINT_RADIUS * 2) : []))];
  const clashes = (spot: Rect, strokes: Point[][]) =>
    (within(spot, room) ? 0 : 9) +
    4 * taken.filter((rect) => overlaps(rect, spot)).length +
    strokes.filter((line) => crosses(line, inflate(spot, 8, 3))).length;
  // A number that a curve runs through moves to the other side of its axis, or leaves its grid line to speak for it.
  const numbers = [
    xTicks.map(({ value, block }) =>
      [0, 1].map((side) => pin(block, { x: xOf(value), y: origin.y + 10 - side * 20 }, 0.5, side)),
    ),
    yTicks.map(({ value, block }) =>
      [1, 0].map((side) => pin(block, { x: origin.x + 14 - side * 28, y: yOf(value) }, side)),
    ),
  ].flatMap((ticks) => {
    const free = thinOut(
      ticks.flatMap((spots) => spots.find((spot) => clashes(spot, [...lines, ...axes]) === 0) ?? []),
    );
    taken.push(...free);
    return free;
  });
  const labelNear = (text: string | undefined, anchors: Point[], gap: number): Label | undefined => {
    if (!text?.trim() || anchors.length === 0) return undefined;
    const block = setText(text, size + 6, 'heading', room.measure, Math.max(room.width / 3, 300));
    const spots = [gap, gap * 2.2].flatMap((reach) =>
      anchors.flatMap(({ x, y }) =>
        DIRECTIONS.map(([dx, dy]) =>
          pin(block, { x: x + dx * reach, y: y + dy * reach * 0.8 }, (1 - dx) / 2, (1 - dy) / 2),
        ),
      ),
    );
    const strokes = [...lines, ...axes];
    const label = spots.find((spot) => clashes(spot, strokes) === 0) ?? best(spots, (spot) => -clashes(spot, strokes));
    taken.push(inflate(label, 8, 0));
    return label;
  };
  const labelled = dots.map(
    (dot, index) => dot && { ...dot, label: labelNear(points[index]?.label, [dot.point], POINT_RADIUS + 8) },
  );
  for (const [index, curve] of curves.entries()) {
    const anchors = curve.runs
      .toReversed()
      .flatMap((run) => [1, 0.94, 0.86, 0.75, 0.6, 0.45, 0.3, 0.15, 0].map((share) => along(run, share)));
    const { y, label = curves.length > 1 ? y : undefined } = plot.curves[index] ?? {};
    curve.label = labelNear(label, anchors.slice(0, 27), 18);
  }
  const grid: GraphLayout['grid'] = [
    ...xTicks.map(({ value }): [Point, Point] => [
      { x: xOf(value), y: top },
      { x: xOf(value), y: foot },
    ]),
    ...yTicks.map(({ value }): [Point, Point] => [
      { x: left, y: yOf(value) },
      { x: right, y: yOf(value) },
    ]),
  ];
  return { grid, axes, origin, numbers, titles, curves, points: labelled, warnings };
}
