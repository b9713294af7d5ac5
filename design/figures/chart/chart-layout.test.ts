import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ChartFields } from '../figure-types.ts';
import { anyLabel, anyRoom, anyValue, expectApartAndInside, TALL, WIDE } from '../fixtures/rooms.ts';
import { formatValue } from '../format-number.ts';
import { overlaps, within } from '../geometry.ts';
import { smallestSize } from '../text-block.ts';
import { chartLabels, layOutChart } from './chart-layout.ts';

const chart = (kind: ChartFields['kind'], ys: number[], rest: Partial<ChartFields> = {}): ChartFields => ({
  kind,
  series: [{ data: ys.map((y, index) => ({ x: `Item ${index}`, y })) }],
  ...rest,
});
const texts = (fields: ChartFields) => chartLabels(layOutChart(fields, WIDE)).map(({ lines }) => lines.join(' '));

test('no label overlaps another, covers a bar or leaves the box, whatever the data', () => {
  const anyChart = fc.record({
    kind: fc.constantFrom('bar', 'bar', 'line', 'area', 'pie', 'scatter'),
    horizontal: fc.constantFrom(undefined, true, false),
    yAxis: fc.record(
      { label: anyLabel, unit: fc.constantFrom('%', 'ms', 'kilograms'), scale: fc.constant('log') },
      { requiredKeys: [] },
    ),
    xs: fc.oneof(
      ...[anyLabel, fc.integer({ min: 1900, max: 2030 })].map((x) =>
        fc.array<string | number>(x, { minLength: 1, maxLength: 20, size: 'max' }),
      ),
    ),
    series: fc.array(fc.record({ name: anyLabel, ys: fc.array(anyValue, { minLength: 20, maxLength: 20 }) }), {
      minLength: 1,
      maxLength: 3,
    }),
    isPositive: fc.boolean(),
  });
  fc.assert(
    fc.property(anyChart, anyRoom, ({ xs, series, isPositive, ...rest }, room) => {
      const data = (ys: number[]) =>
        xs.map((x, index) => ({ x, y: isPositive ? Math.abs(ys[index] ?? 0) : (ys[index] ?? 0) }));
      const layout = layOutChart({ ...rest, series: series.map(({ name, ys }) => ({ name, data: data(ys) })) }, room);
      const labels = chartLabels(layout);
      const bars = layout.marks.flatMap(({ bar }) => bar ?? []);
      expectApartAndInside(labels, room);
      expect(bars.filter((bar) => !within(bar, room) || labels.some((label) => overlaps(label, bar)))).toEqual([]);
    }),
    { seed: 1, numRuns: 100, endOnFailure: true },
  );
});

test.each([true, false])(
  'bars keep their proportions when the axis is asked to skip zero (horizontal: %s)',
  (horizontal) => {
    const { marks, warnings } = layOutChart(chart('bar', [100, 50, -25], { horizontal, yAxis: { min: 40 } }), WIDE);
    const [full = 0, half = 0, quarter = 0] = marks.map(({ bar }) => (horizontal ? bar?.width : bar?.height));
    expect([half / full, quarter / full]).toEqual([expect.closeTo(0.5), expect.closeTo(0.25)]);
    expect(warnings).toEqual([expect.stringContaining('cannot start at 40')]);
  },
);

test('numbers on x are to scale and in order, and years have no separator', () => {
  const fields: ChartFields = { kind: 'line', series: [{ data: [2000, 1900, 1910].map((x) => ({ x, y: 1 })) }] };
  const [a = 0, b = 0, c = 0] = layOutChart(fields, WIDE).marks.map(({ point }) => point.x);
  expect((b - a) / (c - a)).toBeCloseTo(0.1);
  expect(texts(fields)).toContain('2000');
});

test('a log scale says so, and gives way to a linear one for zero', () => {
  const yAxis = { scale: 'log', label: 'Time' } as const;
  const [a = 0, b = 0, c = 0] = layOutChart(chart('line', [1, 10, 1000], { yAxis }), WIDE).marks.map(
    ({ point }) => point.y,
  );
  expect((b - a) / (c - a)).toBeCloseTo(1 / 3);
  expect(texts(chart('bar', [1, 1000], { yAxis }))).toContain('Time (log scale)');
  expect(texts(chart('bar', [0, 1000], { yAxis }))).toContain('Time');
  expect(layOutChart(chart('bar', [0, 1000], { yAxis }), WIDE).warnings).toHaveLength(1);
});

test('a pie of negative values becomes bars, and percentages short of 100 leave a gap', () => {
  expect(layOutChart(chart('pie', [3, -1]), WIDE)).toMatchObject({
    kind: 'bar',
    warnings: [expect.stringContaining('negative')],
  });
  expect(layOutChart(chart('pie', [30, 20], { yAxis: { unit: '%' } }), WIDE).marks[1]?.slice?.to).toBeCloseTo(0.5);
});

test.each([WIDE, TALL])('twenty bars stay readable in $width by $height', (room) => {
  const layout = layOutChart(
    chart(
      'bar',
      Array.from({ length: 20 }, (_, index) => index * 7),
    ),
    room,
  );
  expect(layout.categoryLabels).toHaveLength(20);
  expect(smallestSize(chartLabels(layout))).toBeGreaterThanOrEqual(28);
});

test.each([
  [1967, { prefix: '$' }, '$1,967'],
  [-40, { prefix: '$' }, '−$40'],
  [0.1 + 0.2, { unit: '%' }, '0.3%'],
  [8.1e9, {}, '8.1B'],
  [2, { unit: 'ms' }, '2\u00a0ms'],
  [4e-7, {}, '4×10⁻⁷'],
  [6.022e23, {}, '6.022×10²³'],
])('%d is written for people', (value, affixes, text) => {
  expect(formatValue(value, affixes)).toBe(text);
});

test('lines are named at their ends, unless the names are long or the lines wait on cues', () => {
  const lines = (name: string, at?: number) =>
    layOutChart(
      {
        kind: 'line',
        series: [name, 'Wind'].map((name) => ({
          name,
          data: [
            { x: 1, y: 2 },
            { x: 2, y: 30, at },
          ],
        })),
      },
      WIDE,
    );
  const { legend, marks } = lines('Solar');
  const ends = marks.flatMap(({ index, label }) => (index === 1 && label ? [label] : []));
  expect(legend).toEqual([]);
  expect(ends.map((label) => label.lines.join(' '))).toEqual(['Solar 30', 'Wind 30']);
  expectApartAndInside(ends, WIDE);
  expect(
    [lines('Solar power on roofs and in fields, counted all together'), lines('Solar', 900)].map(
      ({ legend }) => legend.length,
    ),
  ).toEqual([2, 2]);
});
