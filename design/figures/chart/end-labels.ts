import type { ChartFields, Room } from '../figure-types.ts';
import { formatValue } from '../format-number.ts';
import { sum } from '../geometry.ts';
import { setText, type TextBlock } from '../text-block.ts';
import { tickSize } from './chart-frame.ts';

/**
 * Each line's name and last value, to stand at its end in place of a legend. Undefined where a legend does better: the
 * lines end apart, the names don't fit, or a line waits on cues and would be nameless until its last.
 */
export function endLabels(chart: ChartFields, shares: number[][], room: Room): TextBlock[] | undefined {
  if (chart.kind === 'scatter' || chart.series.length < 2) return undefined;
  const end = Math.max(...shares.flat());
  const blocks = chart.series.flatMap(({ name, data }, series) => {
    const last = data[shares[series]?.lastIndexOf(end) ?? -1];
    if (!name || !last || data.some(({ at }) => at !== undefined)) return [];
    const text = `${name} ${last.label ?? formatValue(last.y, chart.yAxis)}`;
    return [setText(text, tickSize(room) + 4, 'heading', room.measure, room.width * 0.22)];
  });
  const fits =
    blocks.every(({ split, lines }) => !split && lines.length <= 2) &&
    sum(blocks.map(({ height }) => height)) <= room.height * 0.55;
  return blocks.length === chart.series.length && fits ? blocks : undefined;
}
