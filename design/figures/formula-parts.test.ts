import katex from 'katex';
import { expect, test } from 'vitest';
import { expectApartAndInside, TALL } from './fixtures/rooms.ts';
import { noteSides, placeNotes, setNotes } from './formula-notes.ts';
import { formulaParts, markFormula } from './formula-parts.ts';

const render = (tex: string) => katex.renderToString(markFormula(tex), { trust: true, strict: false, output: 'html' });

test.each([
  [String.raw`\frac{a}{b^{2}}`, []],
  [String.raw`\frac{{a}+{b}}{c}`, []],
  [String.raw`\sqrt{{x}^{2}}`, []],
  [String.raw`\{{a}\}`, []],
  ['{{E}} = {{m}}{{c^{2}}}', ['E', 'm', 'c^{2}']],
  [String.raw`{{\frac{a}{b^{2}}}}`, [String.raw`\frac{a}{b^{2}}`]],
  [String.raw`\frac{{{a}}}{{{b}}}`, ['a', 'b']],
  [String.raw`\frac{{-a}}{{-b}}`, ['-a', '-b']],
  [String.raw`x^{{-1}} + \sqrt {{y}}`, ['-1', 'y']],
  [String.raw`\frac{{{a}} + 1}{2 {{ b }}}`, ['a', 'b']],
  [String.raw`{{ 1 + {{r}} }} {{\}}}`, ['1 + {{r}}', 'r', String.raw`\}`]],
])('%s has the parts %j, and typesets with each marked', (tex, parts) => {
  expect(formulaParts(tex)).toEqual(parts);
  expect(render(tex).match(/data-part-index/g) ?? []).toHaveLength(parts.length);
});

test('a marked operator keeps its spacing', () => {
  const spaces = (tex: string) => render(tex).match(/mspace/g)?.length;
  expect(spaces('{{a}} {{+}} {{b}}')).toBe(spaces('a + b'));
});

test('labels of parts that lie close together do not collide', () => {
  const parts = [0, 1, 2, 3, 4].map((index) => ({ left: 20 + index * 60, top: 600, width: 50, height: 80 }));
  const requests = parts.map((part) => ({ part, text: 'the yearly rate' }));
  const sides = noteSides(requests, parts, TALL);
  const { blocks } = setNotes(
    requests.map(({ text }) => text),
    sides,
    TALL,
  );
  expectApartAndInside([...parts, ...placeNotes(parts, blocks, sides, parts, TALL).map(({ label }) => label)], TALL);
});
