import { expect, test } from 'vitest';
import type { Design } from '../../formats/design/design.ts';
import { AWKWARD_TEXTS, context, designOf } from '../fixtures/designs.ts';
import { EVERY_BASIC, EVERY_FIGURE } from '../fixtures/every-element.ts';
import { typeErrorsIn } from '../fixtures/type-errors.ts';
import { compileDesign } from './compile-design.ts';

async function typeErrors(designs: Design[]): Promise<string> {
  return typeErrorsIn(await Promise.all(designs.map((design, index) => compileDesign(design, { ...context, index }))));
}

test('every element, awkward text and clashing ids pass the strict type checker', async () => {
  const ids = [
    'react',
    'actor',
    'text',
    'Text',
    'text-element',
    'scene2',
    'scene-props',
    'map',
    'a-b',
    'a_b',
    'aB',
    'class',
  ];
  const errors = await typeErrors([
    EVERY_BASIC,
    EVERY_FIGURE,
    designOf(...ids.map((id) => ({ type: 'text' as const, id, text: 'one\ntwo' }))),
    ...AWKWARD_TEXTS.map((text) => ({
      ...designOf({ type: 'text', id: 'a', text }, { type: 'table', id: 'b', rows: [{ cells: [text, text, text] }] }),
      summary: text,
    })),
  ]);
  expect(errors).toBe('');
}, 60_000);

test('the scene is in the contract’s form, is named after its ids, and reads no absolute time', async () => {
  const design = designOf(
    { type: 'text', id: 'main-title', text: 'Hello', enter: { at: 'hello' } },
    { type: 'icon', id: 'map', icon: 'lucide:map' },
  );
  const source = await compileDesign(design, { ...context, index: 3 });
  expect(source).toContain('const MainTitle = React.memo(function MainTitle() {');
  expect(source).toContain('const MapIcon = React.memo(');
  expect(source).toContain("enter={{ at: 'hello' }}");
  expect(source).toContain('const Scene3 = React.memo(function Scene3(_props: SceneProps) {');
  expect(source).toMatch(/export default Scene3;\n$/);
  expect(source.match(/currentTime|startMs/g)).toEqual(['currentTime']);
});

test('children follow their group in one by one, and a figure is told when it enters', async () => {
  const source = await compileDesign(
    designOf(
      { type: 'text', id: 'title', text: 'Bees' },
      { type: 'counter', id: 'count', value: 5 },
      { type: 'group', id: 'all', children: ['title', 'count'], enter: { at: 'bees' } },
    ),
    context,
  );
  expect(source).toMatch(/<Counter[^>]*at=\{\{ word: 'bees', offsetMs: 110 \}\}/);
});

test('a cycle of groups is refused by its path', async () => {
  const design = designOf({ type: 'group', id: 'loop', children: ['loop'] });
  await expect(compileDesign(design, context)).rejects.toThrow(/elements\[0\]\.children\[0\]: A cycle of groups/);
});
