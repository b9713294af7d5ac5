import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitLines } from './fit-lines.ts';

const base = { fontSize: 10, lineHeight: 1, breakBelow: 5, measure: (text: string) => [...text].length };

test('lines are even, where a greedy wrap would leave one word alone', () => {
  expect(fitLines('one two six ten', { ...base, width: 120, height: 50 }).lines).toEqual(['one two', 'six ten']);
});

test('a long word shrinks before it breaks', () => {
  expect(fitLines('photosynthesis', { ...base, width: 80, height: 50 }).lines).toEqual(['photosynthesis']);
  expect(fitLines('photosynthesis', { ...base, width: 40, height: 50 }).lines).toEqual(['photosy', 'nthesis']);
});

test('text without spaces wraps at full size, and no line starts with a full stop', () => {
  const { lines, fontSize } = fitLines('今日は天気です。明日は雨です。', { ...base, width: 70, height: 50 });
  expect(fontSize).toBe(10);
  expect(lines.filter((line) => line.startsWith('。'))).toEqual([]);
});

test('any text fits any box, and loses no letter', () => {
  const side = fc.integer({ min: 12, max: 400 });
  const property = fc.property(fc.string({ maxLength: 80, size: 'max' }), side, side, (text, width, height) => {
    const fitted = fitLines(text, { ...base, width, height });
    expect(fitted.width).toBeLessThanOrEqual(width + 0.02);
    expect(fitted.height).toBeLessThanOrEqual(height + 0.02);
    expect(fitted.lines.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
