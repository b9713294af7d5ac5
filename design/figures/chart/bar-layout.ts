import type { ChartFields, Room } from '../figure-types.ts';
import { formatValue } from '../format-number.ts';
import { around, best, clamp, mix, most, overlaps, type Point, union } from '../geometry.ts';
import { seriesColor } from '../series-color.ts';
import { fitTexts, LINE_HEIGHT, largestSize, pin, READABLE_SIZE, setText, smallestSize } from '../text-block.ts';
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
import { numberAxis } from './number-axis.ts';
import { splitBar, whyNoStack } from './stack-bars.ts';

const VALUE_GAP = 10;

function readBars(chart: ChartFields) {
  const { names, slots } = categoriesOf(chart);
  const bars = chart.series.flatMap(({ data, color }, series) =>
    data.map((datum, index) => ({
      series,
      index,
      slot: slots[series]?.[index] ?? 0,
      value: datum.y,
      text: datum.label ?? formatValue(datum.y, chart.yAxis),
      part: datumPart(chart, series, datum.x),
      color: datum.color ?? color ?? (datum.y < 0 && chart.series.length === 1 ? 'negative' : seriesColor(series)),
      priority: labelPriority(data, index),
    })),
  );
  const values = bars.map((bar) => bar.value);
  return { names, bars, count: chart.series.length, axis: numberAxis(values, valueAxisOf(chart), 'must') };
}

type Bars = ReturnType<typeof readBars>;
type Scored = ChartLayout & { score: number };

function markOf({ series, index, part, color }: Bars['bars'][number], base: Point, point: Point): Mark {
  return { series, index, part, color, base, point };
}

/** `tiers` is 2 to set the names on alternate lines, which gives each twice the width. */
function columns(chart: ChartFields, { names, bars, count, axis }: Bars, room: Room, tiers: 1 | 2): Scored {
  const { measure } = room;
  const frame = chartFrame(chart, { above: axis.title, below: chart.xAxis?.label }, room);
  const ticks = axis
    .ticks(clamp(Math.floor(room.height / 220), 2, 5))
    .map((tick) => ({ ...tick, block: setText(tick.text, tickSize(room), 'regular', measure) }));
  const left = most(ticks.map(({ block }) => block.width)) + 18;
  const band = (room.width - left) / names.length;
  const isSequence = names.length > 8 && names.every((name) => /^\d+$/.test(name));
  const nameBox = { width: band * tiers - 16, height: (room.height * 0.2) / tiers, maxSize: tiers > 1 ? 32 : 46 };
  let nameBlocks = fitTexts(names, nameBox, 'bold', measure);
  if (isSequence && smallestSize(nameBlocks) < READABLE_SIZE) {
    nameBlocks = names.map((name) => setText(name, READABLE_SIZE, 'bold', measure));
  }
  const tierHeight = most(nameBlocks.map((block) => block.height));
  const namesTop = frame.bottom - tierHeight * tiers;

  const pitch = Math.min((band * (count > 1 ? 0.84 : 0.72)) / count, 260);
  const valueBox = { width: (count > 1 ? pitch : band) - 10, height: room.height * 0.17, maxSize: 64 };
  const texts = bars.map((bar) => bar.text);
  let values = fitTexts(texts, valueBox, 'heading', measure);
  if (smallestSize(values) < READABLE_SIZE || values.some((block) => block.split)) {
    values = texts.map((text) => setText(text, READABLE_SIZE, 'heading', measure, Math.max(valueBox.width, 260)));
  }
  const reserve = (negative: boolean) =>
    most(values.map((block, bar) => ((bars[bar]?.value ?? 0) < 0 === negative ? block.height + VALUE_GAP : 0)));
  const [low, high] = [namesTop - 22 - reserve(true), frame.top + Math.max(reserve(false), 22)];
  const yOf = (share: number) => mix(low, high, share);

  const requests = bars.map((bar, order) => {
    const x = left + band * (bar.slot + 0.5) + pitch * (bar.series - (count - 1) / 2);
    const mark = markOf(bar, { x, y: yOf(axis.baseShare) }, { x, y: yOf(axis.share(bar.value)) });
    const thickness = pitch * (count > 1 ? 0.92 : 1);
    mark.bar = union([around(mark.base, thickness, 0), around(mark.point, thickness, 0)]);
    const block = values[order] as (typeof values)[number];
    const spot = pin(block, { x, y: mark.point.y + (bar.value < 0 ? 6 : -6) }, 0.5, bar.value < 0 ? 0 : 1);
    return { mark, block, spots: [keepInside(spot, room)], priority: bar.priority };
  });
  const marks = requests.map(({ mark }) => mark);
  const tickLabels = thinOut(ticks.map(({ block, share }) => pin(block, { x: left - 18, y: yOf(share) }, 1)));
  const lost = placeLabels(requests, [...marks.flatMap((mark) => mark.bar ?? []), ...tickLabels], [], room);
  // Values on only the bars that happened to have room would look arbitrary.
  for (const { mark, priority } of requests) if (lost.length && !priority) mark.label = undefined;
  const nameLabels = nameBlocks.map((block, slot) =>
    keepInside(pin(block, { x: left + band * (slot + 0.5), y: namesTop + (slot % tiers) * tierHeight }, 0.5, 0), room),
  );
  const categoryLabels = isSequence ? thinOut(nameLabels) : nameLabels;
  const isCrowded = categoryLabels.some((label, slot) =>
    categoryLabels.slice(0, slot).some((other) => overlaps(label, other)),
  );
  const guide = (share: number, isBaseline: boolean) => ({
    from: { x: left, y: yOf(share) },
    to: { x: room.width, y: yOf(share) },
    isBaseline,
  });
  return {
    kind: 'bar',
    guides: [...ticks.map(({ share }) => guide(share, false)), guide(axis.baseShare, true)],
    scaleLabels: [...frame.titles, ...tickLabels],
    categoryLabels,
    legend: frame.legend,
    marks,
    dotRadius: 0,
    warnings: [...axis.warnings, ...lostLabelWarnings(lost)],
    score:
      Math.min(36, smallestSize([...nameBlocks, ...values])) +
      (isSequence ? 12 : 1) -
      (8 * lost.length) / bars.length -
      (tiers - 1) * (isSequence ? 20 : 1.5) -
      Math.max(0, most(nameBlocks.map((block) => block.lines.length)) - 2) * 4 -
      (nameBlocks.some((block) => block.split) ? 12 : 0) -
      (isCrowded ? 100 : 0),
  };
}

/** `namesAbove` puts each name over its bar, which leaves a narrow box's whole width to the bars. */
function rows(chart: ChartFields, { names, bars, count, axis }: Bars, room: Room, namesAbove: boolean): Scored {
  const { measure } = room;
  const frame = chartFrame(chart, { above: chart.xAxis?.label, below: axis.title }, room);
  // Every bar carries its value, so only a log scale needs ticks badly enough to squeeze the bars.
  const hasTicks = chart.yAxis?.scale === 'log' || (!namesAbove && room.height / bars.length > 80);
  const floor = frame.bottom - (hasTicks ? tickSize(room) * LINE_HEIGHT + 8 : 0);
  const band = Math.min((floor - frame.top) / names.length, (namesAbove ? 220 : 140) + 110 * count);
  const top = (frame.top + floor - band * names.length) / 2;
  const nameBox = namesAbove
    ? { width: room.width, height: (band * 0.9) / (count + 1), maxSize: 48 }
    : { width: room.width * 0.36, height: band, maxSize: Math.min(48, Math.max(READABLE_SIZE, band * 0.62)) };
  const nameBlocks = fitTexts(names, nameBox, 'bold', measure);
  const nameHeight = namesAbove ? most(nameBlocks.map((block) => block.height)) + 4 : 0;
  const start = namesAbove ? 0 : most(nameBlocks.map((block) => block.width)) + 24;
  const pitch = Math.min(((band - nameHeight) * (count > 1 ? 0.82 : 0.74)) / count, 150);
  const valueHeight = count > 1 ? pitch : band - nameHeight;
  const setValues = (size: number) =>
    bars.map(({ text }) => setText(text, size, 'heading', measure, room.width * 0.28));
  const values = setValues(
    largestSize(Math.min(60, Math.max(READABLE_SIZE, pitch * 0.8)), (size) =>
      setValues(size).every((block) => block.height <= valueHeight && !block.split),
    ),
  );
  const reserve = (negative: boolean) =>
    most(values.map((block, bar) => ((bars[bar]?.value ?? 0) < 0 === negative ? block.width + 16 : 0)));
  const xOf = (share: number) => mix(start + reserve(true) + 2, room.width - reserve(false) - 2, share);
  const groupHeight = Math.max(pitch * count, most(values.map((block) => block.height)));
  const middleOf = (slot: number) => top + band * slot + (namesAbove ? nameHeight + groupHeight / 2 : band / 2);

  const marks = bars.map((bar, order) => {
    const y = middleOf(bar.slot) + pitch * (bar.series - (count - 1) / 2);
    const mark = markOf(bar, { x: xOf(axis.baseShare), y }, { x: xOf(axis.share(bar.value)), y });
    const thickness = pitch * (count > 1 ? 0.9 : 1);
    mark.bar = union([around(mark.base, 0, thickness), around(mark.point, 0, thickness)]);
    const block = values[order] as (typeof values)[number];
    mark.label = pin(block, { x: mark.point.x + (bar.value < 0 ? -16 : 16), y }, bar.value < 0 ? 1 : 0);
    return mark;
  });
  const end = top + band * names.length;
  const ticks = hasTicks ? axis.ticks(clamp(Math.floor((xOf(1) - xOf(0)) / 220), 2, 6)) : [];
  const tickLabels = ticks.map(({ share, text }) =>
    keepInside(pin(setText(text, tickSize(room), 'regular', measure), { x: xOf(share), y: end + 8 }, 0.5, 0), room),
  );
  const guide = (share: number, isBaseline: boolean) => ({
    from: { x: xOf(share), y: top + nameHeight },
    to: { x: xOf(share), y: end },
    isBaseline,
  });
  return {
    kind: 'bar',
    guides: [...ticks.map(({ share }) => guide(share, false)), guide(axis.baseShare, true)],
    scaleLabels: [...frame.titles, ...thinOut(tickLabels, 28)],
    categoryLabels: nameBlocks.map((block, slot) =>
      namesAbove
        ? pin(block, { x: 0, y: top + band * slot + nameHeight - 4 }, 0, 1)
        : pin(block, { x: start - 24, y: middleOf(slot) }, 1),
    ),
    legend: frame.legend,
    marks,
    dotRadius: 0,
    warnings: axis.warnings,
    score:
      Math.min(36, smallestSize([...nameBlocks, ...values])) -
      (namesAbove ? 0.5 : start > 280 && room.width < 1200 ? 1 : 0),
  };
}

/** Unless `horizontal` says which, bars stand upright where their names and values stay large, and else lie down. */
function bestBars(chart: ChartFields, bars: Bars, room: Room): ChartLayout {
  const upright = chart.horizontal ? [] : ([1, 2] as const).map((tiers) => columns(chart, bars, room, tiers));
  const lying = chart.horizontal === false ? [] : [false, true].map((above) => rows(chart, bars, room, above));
  return best([...upright, ...lying], ({ score }) => score);
}

export function layOutBars(chart: ChartFields, room: Room): ChartLayout {
  const read = readBars(chart);
  const obstacle = chart.stacked && whyNoStack(chart);
  if (!chart.stacked || obstacle) {
    const layout = bestBars(chart, read, room);
    if (obstacle) layout.warnings.unshift(`Bars with ${obstacle} cannot be stacked, so they stand side by side.`);
    return layout;
  }
  const stacks = read.names.map((_, slot) => read.bars.filter((bar) => bar.slot === slot));
  // Summing decimals leaves a tail of noise, which the total's label would show.
  const sums = stacks.map((stack) => Number(stack.reduce((sum, { value }) => sum + value, 0).toPrecision(12)));
  const totals = readBars({ ...chart, series: [{ data: sums.map((y, x) => ({ x, y })) }] });
  const layout = bestBars(chart, { ...totals, names: read.names }, room);
  const shareOf = (value: number) => totals.axis.share(value) - totals.axis.baseShare;
  const marks = layout.marks.flatMap((whole) => splitBar(whole, stacks[whole.index] ?? [], shareOf, room));
  return { ...layout, marks: marks.sort((one, other) => one.series - other.series || one.index - other.index) };
}
