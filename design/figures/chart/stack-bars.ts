import type { ChartFields, Room } from '../figure-types.ts';
import { around, between, union } from '../geometry.ts';
import { pin, READABLE_SIZE, setText } from '../text-block.ts';
import type { Mark } from './chart-types.ts';

/** One datum's piece of a stacked bar. */
export interface Segment extends Pick<Mark, 'series' | 'index' | 'part' | 'color'> {
  value: number;
  text: string;
}

export function whyNoStack({ series, yAxis }: ChartFields): string | undefined {
  if (yAxis?.scale === 'log') return 'a log scale';
  return series.some(({ data }) => data.some(({ y }) => y < 0)) ? 'negative values' : undefined;
}

/** Cuts the bar of a total into its segments. The last carries the total's label; each holds its own if that fits. */
export function splitBar(whole: Mark, segments: Segment[], shareOf: (value: number) => number, room: Room): Mark[] {
  const { bar, base, point } = whole;
  if (!bar) return [];
  const isUpright = bar.left < base.x - 0.01;
  const [across, down] = isUpright ? [bar.width, 0] : [0, bar.height];
  const total = segments.reduce((sum, { value }) => sum + value, 0);
  const pointOf = (value: number) => between(base, point, Math.max(0, shareOf(value) / (shareOf(total) || 1)));
  let reached = 0;
  return segments.map(({ series, index, part, color, value, text }, order) => {
    const [from, to] = [pointOf(reached), pointOf(reached + value)];
    reached += value;
    const rect = union([around(from, across, down), around(to, across, down)]);
    const block = setText(text, READABLE_SIZE * 1.35, 'bold', room.measure);
    const fits = segments.length > 1 && block.width + 12 <= rect.width && block.height + 6 <= rect.height;
    const label = order === segments.length - 1 ? whole.label : undefined;
    const segment = { label: fits ? pin(block, between(from, to, 0.5), 0.5, 0.5) : undefined };
    return { series, index, part, color, base: from, point: to, bar: rect, label, segment };
  });
}
