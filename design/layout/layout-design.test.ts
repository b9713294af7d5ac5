import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { DesignElement } from '../../formats/design/design.ts';
import { context, designOf } from '../fixtures/designs.ts';
import { type Box, safeArea } from '../frame-areas.ts';
import { elementTree } from './element-tree.ts';
import { layoutDesign } from './layout-design.ts';

const WIDE = context.size;
const TALL = { width: 1080, height: 1920 };

function layout(elements: DesignElement[], size = WIDE): (id: string) => Box {
  const boxes = layoutDesign(elementTree(designOf(...elements)), size, context.style);
  return (id) => boxes.get(id) ?? expect.fail(`${id} has no box`);
}

const icon = (id: string) => ({ type: 'icon', id, icon: 'lucide:server' }) as const;
const isInside = (inner: Box, outer: Box) =>
  Math.abs(inner.x - outer.x) * 2 + inner.width <= outer.width + 1 &&
  Math.abs(inner.y - outer.y) * 2 + inner.height <= outer.height + 1;
const overlap = (first: Box, second: Box) =>
  Math.abs(first.x - second.x) * 2 < first.width + second.width - 1 &&
  Math.abs(first.y - second.y) * 2 < first.height + second.height - 1;

test('with no position, a figure fills the safe area and an icon is centred in it', () => {
  const area = safeArea(WIDE);
  expect(layout([{ type: 'code', id: 'a', code: 'x' }])('a')).toEqual(area);
  expect(layout([icon('a')])('a')).toEqual({ x: area.x, y: area.y, width: 300, height: 300 });
});

test('a box that is given is kept', () => {
  const box = { x: 10, y: 20, width: 3000, height: 40 };
  expect(layout([{ ...icon('a'), ...box }])('a')).toEqual(box);
});

test('elements with no position share the safe area, unless they take turns', () => {
  const shared = layout([icon('a'), icon('b')]);
  expect(overlap(shared('a'), shared('b'))).toBe(false);
  const turns = layout([{ ...icon('a'), exit: { at: 900 } }, icon('b')]);
  expect(turns('a')).toEqual(turns('b'));
});

test('auto is a row in a wide frame and a column in a tall one', () => {
  const elements: DesignElement[] = [icon('a'), icon('b'), { type: 'group', id: 'g', children: ['a', 'b'] }];
  const [wide, tall] = [layout(elements), layout(elements, TALL)];
  expect([wide('a').x < wide('b').x, wide('a').y]).toEqual([true, wide('b').y]);
  expect([tall('a').y < tall('b').y, tall('a').x]).toEqual([true, tall('b').x]);
});

test('a free group wraps its children where they are', () => {
  const box = layout([
    { ...icon('a'), x: 200, y: 200, width: 100, height: 100 },
    { ...icon('b'), x: 600, y: 400, width: 100, height: 100 },
    { type: 'group', id: 'g', layout: 'free', children: ['a', 'b'] },
  ]);
  expect(box('a')).toEqual({ x: 200, y: 200, width: 100, height: 100 });
  expect(box('g')).toEqual({ x: 400, y: 300, width: 500, height: 300 });
});

test('children stay inside their group and clear of each other', () => {
  const leaf = fc.constantFrom<DesignElement>(
    { ...icon('x'), label: 'Server' },
    { type: 'text', id: 'x', text: 'A rather long line that will have to wrap somewhere', container: 'solid' },
    { type: 'text', id: 'x', text: 'Title', role: 'display' },
    { type: 'shape', id: 'x', shape: 'circle', width: 900, height: 900 },
    { type: 'counter', id: 'x', value: 3 },
    { type: 'code', id: 'x', code: 'x' },
  );
  const group = fc.record({ layout: fc.constantFrom('row', 'column', 'grid', 'auto'), panel: fc.boolean() });
  const leaves = fc.array(leaf, { minLength: 1, maxLength: 7 });
  const property = fc.property(
    group,
    group,
    leaves,
    leaves,
    fc.constantFrom(WIDE, TALL),
    (top, sub, some, more, size) => {
      const named = (list: DesignElement[], prefix: string) =>
        list.map((one, index) => ({ ...one, id: prefix + index }));
      const [outer, inner] = [named(some, 'a'), named(more, 'b')];
      const groups = [
        { type: 'group' as const, id: 'top', ...top, children: ['sub', ...outer.map(({ id }) => id)] },
        { type: 'group' as const, id: 'sub', ...sub, children: inner.map(({ id }) => id) },
      ];
      const box = layout([...outer, ...inner, ...groups], size);
      expect(isInside(box('top'), safeArea(size))).toBe(true);
      for (const { id, children } of groups) {
        for (const child of children) {
          expect(Math.min(box(child).width, box(child).height)).toBeGreaterThan(0);
          expect(isInside(box(child), box(id))).toBe(true);
          expect(children.filter((other) => other !== child && overlap(box(child), box(other)))).toEqual([]);
        }
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 120 });
});
