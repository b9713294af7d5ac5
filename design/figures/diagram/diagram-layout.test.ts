import * as dagre from '@dagrejs/dagre';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { DiagramFields } from '../figure-types.ts';
import { anyLabel, anyRoom, expectApartAndInside, TALL, WIDE } from '../fixtures/rooms.ts';
import { along, around, centre, crosses, overlaps } from '../geometry.ts';
import { smallestSize } from '../text-block.ts';
import { layOutDiagram, needsGraphLibrary } from './diagram-layout.ts';

const nodes = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ id: `n${index}`, label: `Step ${index}` }));
const edges = (...ends: [number, number][]) => ends.map(([from, to]) => ({ from: `n${from}`, to: `n${to}` }));
const distinct = (values: number[]) => new Set(values.map(Math.round)).size;

test('cards and labels stay apart and inside, and no connector or token crosses them', () => {
  const anyDiagram = fc.record({
    layout: fc.constantFrom('flow', 'flow', 'tree', 'cycle', 'timeline', 'comparison'),
    texts: fc.array(
      fc.record({ label: anyLabel, note: anyLabel, icon: fc.constant('lucide:server') }, { requiredKeys: ['label'] }),
      { minLength: 1, maxLength: 12 },
    ),
    links: fc.option(
      fc.array(fc.tuple(fc.nat(), fc.nat(), fc.option(anyLabel, { nil: undefined, freq: 2 })), { maxLength: 7 }),
      { freq: 3 },
    ),
    hasToken: fc.boolean(),
  });
  fc.assert(
    fc.property(anyDiagram, anyRoom, ({ layout, texts, links, hasToken }, room) => {
      const id = (index: number) => `n${index % texts.length}`;
      const diagram: DiagramFields = {
        layout,
        nodes: texts.map((text, index) => ({ id: id(index), ...text })),
        edges: links?.map(([from, to, label]) => ({ from: id(from), to: id(to), label })),
        tokens: hasToken ? [{ route: [id(1), id(0)], at: 0, label: 'reply' }] : [],
      };
      const { cards, connectors, warnings } = layOutDiagram(diagram, room, dagre);
      const labels = connectors.flatMap(({ text }) => text ?? []);
      expectApartAndInside([...cards, ...labels], room);
      for (const card of cards) {
        expectApartAndInside([card.label, card.note ?? [], card.icon ?? []].flat(), { ...room, ...card });
      }
      for (const { points, token, label, text } of connectors) {
        expect(labels.filter((rect) => crosses(points, rect))).toEqual([]);
        if (cards.some((card) => crosses(points, card))) expect(warnings.join()).toContain('behind');
        if (label && !text) expect(warnings.join()).toContain(label);
        const stops = token
          ? [0, 0.25, 0.5, 0.75, 1].map((share) => around(along(points, share), token.width, token.height))
          : [];
        expect(labels.filter((rect) => stops.some((stop) => overlaps(stop, rect)))).toEqual([]);
      }
    }),
    { seed: 2, numRuns: 30, endOnFailure: true },
  );
});

test('a flow runs across a wide box and down a tall one', () => {
  const [across, down] = [WIDE, TALL].map((room) => layOutDiagram({ nodes: nodes(4) }, room).cards);
  expect(distinct(across?.map(({ top }) => top) ?? [])).toBe(1);
  expect(distinct(down?.map(({ left }) => left) ?? [])).toBe(1);
});

test.each([WIDE, TALL])('a chain of twenty wraps and stays readable in $width by $height', (room) => {
  const { cards, connectors } = layOutDiagram({ nodes: nodes(20) }, room);
  expect(Math.min(distinct(cards.map(({ top }) => top)), distinct(cards.map(({ left }) => left)))).toBeGreaterThan(1);
  expect(smallestSize(cards.map(({ label }) => label))).toBeGreaterThanOrEqual(28);
  expect(connectors).toHaveLength(19);
});

test('a tree keeps its children in order, under their parent', () => {
  const { cards } = layOutDiagram({ layout: 'tree', nodes: nodes(3), edges: edges([0, 2], [0, 1]) }, WIDE);
  const [root, second, first] = cards.map(centre);
  expect(first?.x).toBeLessThan(root?.x ?? 0);
  expect(second?.x).toBeGreaterThan(root?.x ?? 0);
  expect(first?.y).toBeGreaterThan(root?.y ?? 0);
});

test('only a graph that is neither a chain nor a tree needs the library', () => {
  expect(needsGraphLibrary({ nodes: nodes(3), edges: edges([0, 1], [1, 0], [1, 2]) })).toBe(false);
  expect(needsGraphLibrary({ nodes: nodes(3), edges: edges([0, 1], [0, 2]) })).toBe(false);
  expect(needsGraphLibrary({ nodes: nodes(3), edges: edges([0, 1], [1, 2], [2, 0]) })).toBe(false);
  expect(needsGraphLibrary({ nodes: nodes(4), edges: edges([0, 1], [0, 2], [1, 3], [2, 3]) })).toBe(true);
});

test('an edge to an unknown node is reported', () => {
  expect(layOutDiagram({ nodes: nodes(2), edges: edges([0, 7]) }, WIDE).warnings).toEqual([
    expect.stringContaining('"n7"'),
  ]);
});
