import type { ChartFields, Room } from '../figure-types.ts';
import { formatValue } from '../format-number.ts';
import { around, best, most, sum } from '../geometry.ts';
import { seriesColor, seriesFade } from '../series-color.ts';
import { largestWrappedSize, pin, READABLE_SIZE, setText } from '../text-block.ts';
import { chartFrame, valueAxisOf } from './chart-frame.ts';
import { type ChartLayout, datumPart, type Mark } from './chart-types.ts';
import { numberAxis } from './number-axis.ts';

/** The hole's radius, as a share of the pie's. */
export const PIE_HOLE = 0.42;

/** A ring of slices, with a key of names and values beside it in a wide box and under it in a tall one. */
export function layOutPie(chart: ChartFields, room: Room): ChartLayout {
  const { measure } = room;
  const data = chart.series[0]?.data ?? [];
  const total = sum(data.map(({ y }) => y));
  const frame = chartFrame(
    chart,
    { below: numberAxis([0], { ...valueAxisOf(chart), scale: 'linear' }, 'must').title },
    room,
  );
  const height = frame.bottom;

  const arrange = (beside: boolean, pieShare: number, columns: number) => {
    const diameter = Math.min(beside ? height : room.width, (beside ? room.width : height) * pieShare);
    const gap = diameter * (beside ? 0.12 : 0.07);
    const key = beside
      ? { width: room.width - diameter - gap, height }
      : { width: room.width, height: height - diameter - gap };
    const rows = Math.ceil(data.length / columns);
    const set = (size: number) => {
      const maxWidth = (key.width - size * 1.5 * (columns - 1)) / columns;
      const values = data.map(({ y, label }) =>
        setText(label ?? formatValue(y, chart.yAxis), size, 'heading', measure, maxWidth * 0.45),
      );
      const fixed = size * 2.1 + most(values.map((block) => block.width));
      const names = data.map(({ x }) => setText(String(x), size, 'bold', measure, Math.max(1, maxWidth - fixed)));
      const blocks = [...names, ...values];
      const rowHeight = most(blocks.map((block) => block.height)) + size * 0.2;
      return { values, names, blocks, rowHeight, width: fixed + most(names.map((block) => block.width)) };
    };
    const size = largestWrappedSize(56, (candidate, maySplit) => {
      const { blocks, rowHeight } = set(candidate);
      return rowHeight * rows <= key.height && (maySplit || blocks.every((block) => !block.split));
    });
    return { beside, columns, rows, diameter, gap, key, size, ...set(size) };
  };
  const options = [true, false].flatMap((beside) =>
    [0.62, 0.5, 0.38].flatMap((share) => [1, 2, 3].map((columns) => arrange(beside, share, columns))),
  );
  const { beside, columns, rows, diameter, gap, key, size, names, values, rowHeight, width } = best(
    options,
    (option) =>
      Math.min(option.size, 44) * (option.size < READABLE_SIZE ? 0.7 : 1) + option.diameter / 30 - option.columns,
  );

  const pitch = Math.min(key.height / rows, rowHeight + size * 0.8);
  const [keyWidth, keyHeight] = [columns * width + size * 1.5 * (columns - 1), rows * pitch];
  const middle = {
    x: (room.width - (beside ? keyWidth + gap : 0)) / 2,
    y: (height - (beside ? 0 : keyHeight + gap)) / 2,
  };
  const keyLeft = beside ? middle.x + diameter / 2 + gap : middle.x - keyWidth / 2;
  const keyTop = beside ? middle.y - keyHeight / 2 : middle.y + diameter / 2 + gap;
  const ringWidth = (diameter / 2) * (1 - PIE_HOLE);
  const radius = diameter / 2 - ringWidth / 2;
  const layout: ChartLayout = {
    kind: 'pie',
    guides: [],
    scaleLabels: frame.titles,
    categoryLabels: [],
    legend: [],
    marks: [],
    dotRadius: 0,
    pie: around(middle, diameter),
    warnings: [],
  };
  // Percentages are shares already: where they fall short of 100, the rest of the ring stays empty.
  const isPercent = chart.yAxis?.unit?.trim() === '%';
  const whole = isPercent && total < 98 ? 100 : total;
  if (isPercent && total > 102) layout.warnings.push(`Its percentages add up to ${formatValue(total)}, not to 100.`);
  let from = 0;
  data.forEach((datum, index) => {
    const to = from + datum.y / whole;
    const angle = (from + to) * Math.PI;
    const point = { x: middle.x + radius * Math.sin(angle), y: middle.y - radius * Math.cos(angle) };
    const text = isPercent ? formatValue(datum.y, chart.yAxis) : `${Math.round((to - from) * 100)}%`;
    const share = setText(text, Math.max(READABLE_SIZE, Math.round(ringWidth * 0.25)), 'heading', measure);
    const fits = Math.hypot(share.width, share.size) < Math.min(ringWidth, (to - from) * 2 * Math.PI * radius);
    const [color, fade] = datum.color ? [datum.color, 0] : [seriesColor(index), seriesFade(index)];
    const x = keyLeft + Math.floor(index / rows) * (width + size * 1.5);
    const y = keyTop + ((index % rows) + 0.5) * pitch;
    const [name, value] = [names[index], values[index]];
    const slice: Mark['slice'] = { from, to, share: fits ? pin(share, point) : undefined };
    const label = value && pin(value, { x: x + width, y }, 1);
    layout.marks.push({
      series: 0,
      index,
      part: datumPart(chart, 0, datum.x),
      color,
      fade,
      point,
      base: middle,
      slice,
      label,
    });
    if (name) {
      const swatch = around({ x: x + size * 0.42, y }, size * 0.8);
      layout.legend.push({ color, fade, swatch, label: pin(name, { x: x + size * 1.25, y }, 0) });
    }
    from = to;
  });
  return layout;
}
