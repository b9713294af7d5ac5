import type { ChartFields, Room } from '../figure-types.ts';
import { formatValue } from '../format-number.ts';
import { around, clamp, inflate, mix, most, type Point } from '../geometry.ts';
import { seriesColor } from '../series-color.ts';
import { spreadOut } from '../spread-out.ts';
import { fitTexts, type Label, pin, READABLE_SIZE, setText, smallestSize, type TextBlock } from '../text-block.ts';
import {
  categoriesOf,
  chartFrame,
  keepInside,
  labelPriority,
  lostLabelWarnings,
  placeLabels,
  thinOut,
  tickSize,
  valueAxisOf,
} from './chart-frame.ts';
import { type ChartLayout, datumPart, type Mark } from './chart-types.ts';
import { endLabels } from './end-labels.ts';
import { numberAxis } from './number-axis.ts';

/** Beyond this many points, only those that matter carry a value. */
const FEW_POINTS = 10;

/** Numbers are placed to scale, and names evenly. */
function horizontalAxis(chart: ChartFields, room: Room) {
  const xs = chart.series.flatMap(({ data }) => data.map(({ x }) => x));
  const size = tickSize(room);
  if (xs.every((x) => typeof x === 'number') && new Set(xs).size > 1) {
    const axis = numberAxis(xs, chart.xAxis, 'free');
    const ticks = axis
      .ticks(clamp(Math.floor(room.width / 220), 2, 8))
      .map(({ share, text }) => ({ share, block: setText(text, size, 'regular', room.measure) }));
    const shares = chart.series.map(({ data }) => data.map(({ x }) => axis.share(Number(x))));
    return { ticks, shares, title: axis.title, warnings: axis.warnings, inset: 72 };
  }
  const { names, slots } = categoriesOf(chart);
  const band = (room.width * 0.86) / names.length;
  let blocks = fitTexts(names, { width: band - 16, height: size * 2.6, maxSize: size + 4 }, 'regular', room.measure);
  if (smallestSize(blocks) < READABLE_SIZE || blocks.some((block) => block.split)) {
    const box = { width: Math.max(band, room.width / 4), height: size * 3.8, maxSize: READABLE_SIZE };
    blocks = fitTexts(names, box, 'regular', room.measure);
  }
  const shareOf = (slot: number) => (names.length > 1 ? slot / (names.length - 1) : 0.5);
  return {
    ticks: blocks.map((block, slot) => ({ block, share: shareOf(slot) })),
    shares: slots.map((row) => row.map(shareOf)),
    title: chart.xAxis?.label,
    warnings: [],
    inset: Math.max(72, (blocks.at(-1)?.width ?? 0) / 2, (blocks[0]?.width ?? 0) / 2 - 40),
  };
}

function spotsAround(block: TextBlock, { x, y }: Point, reach: number, room: Room): Label[] {
  return [reach, reach + 22].flatMap((gap) =>
    (
      [
        [0, -1],
        [-0.6, -0.7],
        [0.6, -0.7],
        [0, 1],
        [0.6, 0.7],
        [-0.6, 0.7],
        [1.3, 0],
        [-1.3, 0],
      ] as const
    ).map(([dx, dy]) =>
      keepInside(
        pin(block, { x: x + dx * gap, y: y + dy * gap }, (1 - Math.sign(dx)) / 2, (1 - Math.sign(dy)) / 2),
        room,
      ),
    ),
  );
}

/** A line, area or scatter chart. The marks of a line run from left to right. */
export function layOutPlot(chart: ChartFields, room: Room): ChartLayout {
  const values = chart.series.flatMap(({ data }) => data.map(({ y }) => y));
  const yAxis = numberAxis(values, valueAxisOf(chart), chart.kind === 'area' ? 'must' : 'near');
  const xAxis = horizontalAxis(chart, room);
  const ends = endLabels(chart, xAxis.shares, room);
  const frame = chartFrame(ends ? { ...chart, series: [] } : chart, { above: yAxis.title, below: xAxis.title }, room);
  const yTicks = yAxis
    .ticks(clamp(Math.floor(room.height / 170), 2, 5))
    .map(({ share, text }) => ({ share, block: setText(text, tickSize(room), 'regular', room.measure) }));
  const isFew = values.length <= FEW_POINTS;
  const valueSize = tickSize(room) + (isFew ? 10 : 4);
  const dotRadius = values.length > 40 ? 8 : (isFew ? 14 : 10) * (chart.kind === 'scatter' ? 1.4 : 1);
  const left = most(yTicks.map(({ block }) => block.width)) + 18;
  const ticksTop = frame.bottom - most(xAxis.ticks.map(({ block }) => block.height));
  const headroom = yAxis.share(Math.max(...values)) > 0.88 ? valueSize * 1.25 + dotRadius + 8 : 24;
  const endGap = dotRadius + 14;
  const right = room.width - Math.max(xAxis.inset, ends ? most(ends.map(({ width }) => width)) + endGap : 0);
  const xOf = (share: number) => mix(left + xAxis.inset, right, share);
  const yOf = (share: number) => mix(ticksTop - 24, frame.top + headroom, share);

  const requests = chart.series.flatMap(({ data, color }, series) =>
    data
      .map((datum, index) => {
        const x = xOf(xAxis.shares[series]?.[index] ?? 0);
        const mark: Mark = {
          series,
          index,
          part: datumPart(chart, series, datum.x),
          color: datum.color ?? color ?? seriesColor(series),
          point: { x, y: yOf(yAxis.share(datum.y)) },
          base: { x, y: yOf(yAxis.baseShare) },
        };
        const text = datum.label ?? formatValue(datum.y, chart.yAxis);
        const size = datum.label ? Math.min(valueSize, 36) : valueSize;
        const block = setText(text, size, 'heading', room.measure, Math.max(320, room.width / 4));
        const spots = spotsAround(block, mark.point, dotRadius + 8, room);
        return { mark, block, spots, priority: labelPriority(data, index) };
      })
      .sort((a, b) => (chart.kind === 'scatter' ? 0 : a.mark.point.x - b.mark.point.x)),
  );
  const marks = requests.map(({ mark }) => mark);
  const named = (ends ?? [])
    .flatMap((block, series) => {
      const mark = marks.findLast((other) => other.series === series);
      return mark ? [{ mark, block, at: mark.point.y, length: block.height + 4 }] : [];
    })
    .sort((a, b) => a.at - b.at);
  const levels = spreadOut(named, frame.top, ticksTop);
  for (const [index, { mark, block }] of named.entries()) {
    mark.label = pin(block, { x: mark.point.x + endGap, y: levels[index] ?? 0 }, 0);
  }
  const scaleLabels = [
    ...frame.titles,
    ...thinOut(yTicks.map(({ block, share }) => pin(block, { x: left - 18, y: yOf(share) }, 1))),
    ...thinOut(
      xAxis.ticks.map(({ block, share }) => keepInside(pin(block, { x: xOf(share), y: ticksTop }, 0.5, 0), room)),
      16,
    ),
  ];
  const guide = (share: number, isBaseline: boolean) => ({
    from: { x: left, y: yOf(share) },
    to: { x: ends ? right : room.width, y: yOf(share) },
    isBaseline,
  });
  const baseline = guide(yAxis.baseShare, true);
  const lines = chart.series.map((_, series) =>
    marks.filter((mark) => mark.series === series).map(({ point }) => point),
  );
  const leastPriority = chart.kind === 'scatter' ? 8 : isFew ? 0 : chart.series.length > 1 ? 4 : 1;
  const lost = placeLabels(
    requests.filter(({ mark, priority }) => !mark.label && priority >= leastPriority),
    [
      ...scaleLabels.map((label) => inflate(label, 18, 2)),
      ...frame.legend.flatMap(({ label, swatch }) => [label, swatch]),
      ...marks.flatMap(({ label }) => label ?? []),
      ...marks.map(({ point }) => around(point, dotRadius * 1.6)),
    ],
    [[baseline.from, baseline.to], ...(chart.kind === 'scatter' ? [] : lines)],
    room,
  );
  return {
    kind: chart.kind,
    guides: [...yTicks.map(({ share }) => guide(share, false)), baseline],
    scaleLabels,
    categoryLabels: [],
    legend: frame.legend,
    marks,
    dotRadius,
    warnings: [...yAxis.warnings, ...xAxis.warnings, ...lostLabelWarnings(lost)],
  };
}
