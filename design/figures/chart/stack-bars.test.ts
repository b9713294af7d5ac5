import { expect, test } from 'vitest';
import type { ChartFields } from '../figure-types.ts';
import { layOutChart } from './chart-layout.ts';

const room = { width: 1400, height: 700, measure: (text: string) => text.length * 0.6 };
const stack = (values: number[], horizontal: boolean): ChartFields => ({
  kind: 'bar',
  stacked: true,
  horizontal,
  series: values.map((y) => ({ data: [{ x: 'A', y }] })),
});

test.each([false, true])('pieces meet, are to scale and end in their total (horizontal: %s)', (horizontal) => {
  const [low, high] = layOutChart(stack([0.1, 0.2], horizontal), room).marks;
  const side = horizontal ? 'width' : 'height';
  expect(high?.base).toEqual(low?.point);
  expect(high?.bar?.[side]).toBeCloseTo(2 * (low?.bar?.[side] ?? Number.NaN));
  expect([low?.label, high?.label?.lines]).toEqual([undefined, ['0.3']]);
});

test('negative values stand side by side, and the user is told', () => {
  expect(layOutChart(stack([1, -2], false), room).warnings[0]).toMatch(/cannot be stacked/);
});
