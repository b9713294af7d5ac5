import { expect, test } from 'vitest';
import type { DesignElement } from '../../formats/design/design.ts';
import type { Repeat } from '../../formats/design/repeat.ts';
import { context, designOf } from '../fixtures/designs.ts';
import { checkReferences } from '../validate/check-references.ts';
import { endState } from './end-state.ts';
import { planScene } from './plan-scene.ts';

const dots = (repeat: Repeat) =>
  ({ type: 'shape', shape: 'circle', id: 'dot', width: 90, x: 900, y: 500, repeat }) as const;
const plan = (...elements: DesignElement[]) => planScene(designOf(...elements), context);

test.each(['row', 'column', 'grid', 'ring', 'scatter'] as const)(
  'copies in a %s stay round, apart and in their area',
  (layout) => {
    for (const count of [1, 7, 60]) {
      const copies = [...plan(dots({ count, layout, width: 800, height: 400 })).roles.values()].slice(1);
      expect(copies).toHaveLength(count);
      for (const [index, { x, y, width, height }] of copies.entries()) {
        expect(width).toBe(height);
        expect(Math.max(Math.abs(x - 900) - 400, Math.abs(y - 500) - 200) + width / 2).toBeLessThanOrEqual(1);
        const gaps = copies.slice(0, index).map((other) => Math.max(Math.abs(other.x - x), Math.abs(other.y - y)));
        expect(Math.min(...gaps)).toBeGreaterThanOrEqual(width - 1.5);
      }
    }
  },
);

test('copies enter in turn, and some can be set apart', () => {
  const only = [{ copies: [3], exit: { at: 'go' } }];
  const { roles } = plan({ ...dots({ count: 3, staggerMs: 50, only }), enter: { at: 100 } });
  const copies = [1, 2, 3].map((copy) => roles.get(`dot-${copy}`));
  expect(copies.map((role) => [role?.enter?.at, role?.exit?.at])).toEqual([
    [100, undefined],
    [150, undefined],
    [200, 'go'],
  ]);
});

test('a copy is a target, and mistakes are reported where they were written', () => {
  const design = designOf(
    dots({ count: 2, only: [{ copies: [5], actions: [{ do: 'flow', at: 0 }] }] }),
    { type: 'connector', id: 'link', from: 'dot-2', to: 'dot-3' },
    { type: 'text', id: 'dot-1', text: 'Taken' },
  );
  expect(Array.from(checkReferences(design), ({ path }) => path)).toEqual([
    'elements[1].to',
    'elements[0].repeat',
    'elements[0].repeat.only[0].copies',
    'elements[0].repeat.only[0].actions[0].do',
  ]);
});

test('like shapes share a label size, unless one has its own', () => {
  const box = { type: 'shape', shape: 'rectangle', width: 220, height: 160 } as const;
  const { design } = plan(
    { ...box, id: 'a', label: '42' },
    { ...box, id: 'b', label: 'Empty' },
    { ...box, id: 'c', label: '7', labelSize: 99 },
  );
  const [first, second, third] = design.elements.map((element) => element.type === 'shape' && element.labelSize);
  expect(first).toBeGreaterThanOrEqual(context.style.typeScale.label);
  expect([second, third]).toEqual([first, 99]);
});

test('a resized shape ends with its held edge where it was', () => {
  const actions = [{ do: 'resize', at: 0, height: 100, edge: 'bottom' } as const];
  const design = designOf({
    type: 'shape',
    shape: 'rectangle',
    id: 'bar',
    x: 500,
    y: 500,
    width: 80,
    height: 400,
    actions,
  });
  expect(endState(design, { ...context, words: [] })).toMatchObject([{ x: 500, y: 650, width: 80, height: 100 }]);
});
