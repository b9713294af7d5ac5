import type { ChartFields, Room } from '../figure-types.ts';
import { around, clamp, crosses, inflate, overlaps, type Point, type Rect, sum, within } from '../geometry.ts';
import { seriesColor } from '../series-color.ts';
import { fitText, type Label, largestSize, pin, READABLE_SIZE, setText, type TextBlock } from '../text-block.ts';
import type { LegendEntry, Mark } from './chart-types.ts';

export function tickSize({ width, height }: Room): number {
  return Math.round(clamp(Math.min(width, height) / 20, READABLE_SIZE, 34));
}

function layOutLegend({ series }: ChartFields, room: Room) {
  const named = series.flatMap(({ name, color }, index) =>
    name && series.length > 1 ? [{ name, color: color ?? seriesColor(index) }] : [],
  );
  const flow = (size: number) => {
    let [x, y, rowHeight] = [0, 0, 0];
    const entries = named.map(({ name, color }): LegendEntry => {
      const block = setText(name, size, 'bold', room.measure, room.width - size * 1.2);
      if (x > 0 && x + size * 1.2 + block.width > room.width) [x, y, rowHeight] = [0, y + rowHeight + 6, 0];
      const label = pin(block, { x: x + size * 1.2, y }, 0, 0);
      const swatch = around({ x: x + size * 0.42, y: y + size * 0.61 }, size * 0.8);
      x += size * 2.3 + block.width;
      rowHeight = Math.max(rowHeight, block.height);
      return { swatch, label, color };
    });
    return { entries, height: named.length ? y + rowHeight + 14 : 0 };
  };
  return flow(largestSize(tickSize(room) + 8, (size) => flow(size).height <= room.height * 0.22));
}

/** The legend and axis titles, and the band between them that is left for the plot. */
export function chartFrame(chart: ChartFields, titles: { above?: string; below?: string }, room: Room) {
  const legend = layOutLegend(chart, room);
  const size = tickSize(room) + 2;
  const box = { width: room.width, height: Math.max(size * 1.3, room.height * 0.12), maxSize: size };
  const [above, below] = [titles.above, titles.below].map((title) =>
    title ? fitText(title, box, 'bold', room.measure) : undefined,
  );
  return {
    legend: legend.entries,
    titles: [
      ...(above ? [pin(above, { x: 0, y: legend.height }, 0, 0)] : []),
      ...(below ? [pin(below, { x: room.width / 2, y: room.height }, 0.5, 1)] : []),
    ],
    top: legend.height + (above ? above.height + 12 : 0),
    bottom: room.height - (below ? below.height + 8 : 0),
  };
}

/** A lone series has no legend, so its name titles the value axis unless that has a label. */
export function valueAxisOf({ series, yAxis }: ChartFields) {
  return { ...yAxis, label: yAxis?.label ?? (series.length === 1 ? series[0]?.name : undefined) };
}

/** Keeps every nth label, for the smallest n at which none touch. */
export function thinOut(labels: Label[], gapX = 10): Label[] {
  for (let step = 1; ; step++) {
    const kept = labels.filter((_, index) => index % step === 0);
    if (kept.every((label, index) => !index || !overlaps(inflate(label, gapX, 0), kept[index - 1] as Label)))
      return kept;
  }
}

export function keepInside(label: Label, room: Room): Label {
  return { ...label, left: clamp(label.left, 0, Math.max(0, room.width - label.width)) };
}

export interface LabelRequest {
  mark: Mark;
  block: TextBlock;
  spots: Label[];
  priority: number;
}

/** Gives each mark its first free spot, the most important first. Returns those left without one. */
export function placeLabels(requests: LabelRequest[], taken: Rect[], lines: Point[][], room: Room): LabelRequest[] {
  const used = [...taken];
  return requests
    .toSorted((a, b) => b.priority - a.priority)
    .filter(({ mark, spots }) => {
      mark.label = spots.find(
        (spot) =>
          within(spot, room) &&
          !used.some((rect) => overlaps(rect, spot)) &&
          !lines.some((line) => crosses(line, inflate(spot, 6, 2))),
      );
      if (mark.label) used.push(inflate(mark.label, 8, 0));
      return !mark.label;
    });
}

/** Labels the author wrote or cued matter most, then the last value, the extremes and the first. */
export function labelPriority(data: ChartFields['series'][number]['data'], index: number): number {
  const datum = data[index];
  const values = data.map(({ y }) => y);
  return sum([
    datum?.label === undefined ? 0 : 16,
    datum?.at === undefined ? 0 : 8,
    index === data.length - 1 ? 4 : 0,
    index === values.indexOf(Math.max(...values)) ? 3 : 0,
    index === values.indexOf(Math.min(...values)) ? 2 : 0,
    index === 0 ? 1 : 0,
  ]);
}

/** The values of an axis of categories, in order of first appearance. A name repeated in a series gets a new slot. */
export function categoriesOf({ series }: ChartFields): { names: string[]; slots: number[][] } {
  const names: string[] = [];
  const slots = series.map(({ data }) => {
    const used = new Set<number>();
    return data.map(({ x }) => {
      let slot = names.findIndex((name, index) => name === String(x) && !used.has(index));
      if (slot < 0) slot = names.push(String(x)) - 1;
      used.add(slot);
      return slot;
    });
  });
  return { names, slots };
}

export function lostLabelWarnings(lost: LabelRequest[]): string[] {
  const wanted = lost.filter(({ priority }) => priority >= 8).map(({ block }) => `"${block.lines.join(' ')}"`);
  return wanted.length ? [`There is no room for the labels ${wanted.join(', ')}. Enlarge it or show less data.`] : [];
}
