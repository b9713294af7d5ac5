import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkFigure } from '../check-figure.ts';
import { anyRoom, expectApartAndInside, TALL, WIDE } from '../fixtures/rooms.ts';
import { layOutArray } from './array-layout.ts';
import { afterStep, firstState } from './array-states.ts';
import { type ArrayStep, cellworkOf, indicesOf } from './cells.ts';
import { placePointers } from './place-pointers.ts';

const NAMES = ['low', 'mid', 'high', 'i'];

test('cells, indices, the note and pointers stay apart and inside, wherever the pointers stand', () => {
  const values = fc.array(fc.integer({ min: -99, max: 999 }), { minLength: 1, maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(
      values,
      fc.array(fc.nat(2), { maxLength: 4 }),
      fc.nat(),
      fc.boolean(),
      anyRoom,
      (values, offsets, start, bars, room) => {
        const pointers = offsets.map((offset, index) => ({
          name: NAMES[index] ?? '',
          cell: (start + offset) % values.length,
        }));
        const array = { values, bars, steps: [{ at: 0, pointers, note: '23 > 16' }] };
        const layout = layOutArray(array, cellworkOf(array), room);
        const tags = placePointers(layout, pointers, NAMES).map(({ tag }) => tag);
        expect(tags).toHaveLength(pointers.length);
        expectApartAndInside([...layout.cells, ...layout.indices, ...layout.notes.values(), ...tags], room);
      },
    ),
    { seed: 5, numRuns: 150 },
  );
});

test('a list is a row in a wide box and a column in a tall one, and a long one wraps', () => {
  const shape = (length: number, room = WIDE) => {
    const array = { values: Array.from({ length }, (_, index) => index + 100) };
    const { cells, smallestSize } = layOutArray(array, cellworkOf(array), room);
    expect(smallestSize).toBeGreaterThanOrEqual(28);
    return new Set(cells.map(({ top }) => top)).size;
  };
  expect([shape(10), shape(10, TALL)]).toEqual([1, 10]);
  expect(shape(40)).toBeGreaterThan(1);
});

test('a look travels with its value, and a highlight lasts until the next', () => {
  const work = cellworkOf({ values: [9, 1, 5] });
  const steps: ArrayStep[] = [
    { at: 0, highlight: [0], dim: [2], pointers: [{ name: 'i', cell: 1 }] },
    { at: 1, swap: [0, 1] },
    {
      at: 2,
      highlight: [],
      mark: [1],
      restore: [2],
      set: [{ cell: 2, value: 'x' }],
      pointers: [{ name: 'i', cell: null }],
    },
  ];
  const after = (count: number) =>
    steps.slice(0, count).reduce((state, step) => afterStep(state, step, work, ['i']), firstState(work));
  expect(after(2).items).toMatchObject([{ value: 9, cell: 1, highlight: 'accent' }, { cell: 0 }, { isDim: true }]);
  expect(after(3)).toMatchObject({
    items: [{ mark: 'positive', highlight: undefined }, {}, { value: 'x', isDim: false }],
    pointers: [],
  });
});

test('a range in a grid is a rectangle', () => {
  const work = cellworkOf({ values: [[0, 1, 2], [3, 4], [6]] });
  expect(indicesOf({ from: { row: 2, column: 2 }, to: { row: 1, column: 1 } }, work)).toEqual([4, 5, 7, 8]);
});

test('a cell that is not there, and a mark on no part of a formula, are named by their paths', () => {
  const steps = [{ at: 0, dim: { from: 0, to: 2 } }];
  expect([...checkFigure({ type: 'array', id: 'a', values: [1, 2], steps }, 'a')]).toMatchObject([
    { path: 'a.steps[0].dim.to', message: 'There is no cell 2. Cells run from 0 to 1.' },
  ]);
  const marks = ['a ^2', 'a^3'].map((part) => ({ part, at: 0 }));
  expect([...checkFigure({ type: 'math', id: 'm', tex: '{{a^2}} + b', marks }, 'm')]).toMatchObject([
    { path: 'm.marks[1].part', message: expect.stringContaining('Did you mean "a^2"?') },
  ]);
});
