import { spawnSync } from 'node:child_process';
import { mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { Design } from '../../formats/design/design.ts';
import { AWKWARD_TEXTS, context, designOf } from '../fixtures/designs.ts';
import { EVERY_BASIC, EVERY_FIGURE } from '../fixtures/every-element.ts';
import { compileDesign } from './compile-design.ts';

const root = resolve(import.meta.dirname, '../..');

/** What strict tsc says of these scenes, all in one run. */
async function typeErrors(designs: Design[]): Promise<string> {
  const dir = await mkdtemp(join(tmpdir(), 'scenewright-types-'));
  onTestFinished(() => rm(dir, { recursive: true }));
  await symlink(join(root, 'node_modules'), join(dir, 'node_modules'), 'junction');
  for (const [index, design] of designs.entries()) {
    await writeFile(join(dir, `Scene${index}.tsx`), await compileDesign(design, { ...context, index }));
  }
  const compilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    noEmit: true,
    noUnusedLocals: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    jsx: 'react-jsx',
    target: 'es2023',
    module: 'preserve',
    paths: { 'scenewright/runtime': [join(root, 'runtime/index.ts')] },
  };
  const include = ['*.tsx', join(root, 'runtime/**/*.d.ts')];
  await writeFile(join(dir, 'tsconfig.json'), JSON.stringify({ compilerOptions, include }));
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '-p', dir], { encoding: 'utf8' });
  return status === 0 ? '' : `exit ${status}: ${stdout}${stderr}`;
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
