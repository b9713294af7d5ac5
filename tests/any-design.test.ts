import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { lintScene } from '../agents/lint/lint-scene.ts';
import { packageRoot } from '../capture/package-root.ts';
import { compileDesign } from '../design/compile/compile-design.ts';
import { type EndedElement, endState } from '../design/compile/end-state.ts';
import { ANY_ASSETS, ANY_WORDS, DART_SVG, validDesigns } from '../design/fixtures/any-design.ts';
import { typeErrorsIn } from '../design/fixtures/type-errors.ts';
import { builtInStyles } from '../design/styles/built-in-styles.ts';
import { elementSchema } from '../formats/design/design.ts';
import { actionSchema } from '../formats/design/motion.ts';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const SCENE_MS = 2500;
const size = { width: 480, height: 270 };
const styles = [...builtInStyles.values()];
const designs = await validDesigns(36, 7);
const sources: string[] = [];

beforeAll(async () => {
  let previous: EndedElement[] | undefined;
  for (const [index, design] of designs.entries()) {
    const setting = { size, style: styles[index % styles.length], assets: ANY_ASSETS };
    sources.push(await compileDesign(design, { ...setting, index, previous }));
    previous = endState(design, { ...setting, words: ANY_WORDS });
  }
});

test('the designs hold every type of element and every action', () => {
  const elements = designs.flatMap((design) => design.elements);
  expect(new Set(elements.map(({ type }) => type))).toEqual(
    new Set(elementSchema.options.map(({ shape }) => shape.type.value)),
  );
  expect(new Set(elements.flatMap(({ actions = [] }) => actions.map((action) => action.do)))).toEqual(
    new Set(actionSchema.options.map(({ shape }) => shape.do.value)),
  );
});

test('any valid design compiles to code that passes the lint and the strict type checker', async () => {
  expect(sources.filter((source) => /NaN|Infinity/.test(source))).toEqual([]);
  expect(sources.flatMap(lintScene)).toEqual([]);
  expect(await typeErrorsIn(sources)).toBe('');
});

test('any valid design mounts and plays, with a number wherever one belongs', async () => {
  const watched = (index: number) => `
    import { useLayoutEffect } from 'react';
    import { useSceneTime } from 'scenewright/runtime';
    import Scene from './Scene${index}.tsx';
    export default function Watched() {
      useSceneTime();
      useLayoutEffect(() => {
        const fault = /<[^<]*(NaN|Infinity)[^>]*>/.exec(document.body.innerHTML);
        if (fault) throw new Error(fault[0].slice(0, 300));
        if (!document.querySelector('[data-id]')) throw new Error('No element is mounted.');
      });
      return <Scene currentTime={0} />;
    }`;
  const files = sources.flatMap((source, index) => [
    [`Scene${index}.tsx`, source],
    [`Watched${index}.tsx`, watched(index)],
  ]);
  const root = folderWith({
    ...Object.fromEntries(files),
    'assets/dart.svg': DART_SVG,
    'assets/sea.mp4': readFileSync(join(packageRoot, 'examples/gallery/assets/sea.mp4')),
  });
  const session = openSession();
  const failures: string[] = [];
  for (const [styleIndex, style] of styles.entries()) {
    const scenes = [...sources.keys()]
      .filter((index) => index % styles.length === styleIndex)
      .map((index, place) => ({
        file: `Watched${index}.tsx`,
        startMs: place * SCENE_MS,
        durationMs: SCENE_MS,
        words: ANY_WORDS,
      }));
    const endsMs = scenes.map(({ startMs }) => startMs + SCENE_MS - 250);
    const video = loneScene(root, '', 0, { ...size, fps: 4, style, scenes });
    await session.stills(video, endsMs).catch((error) => failures.push(error.message));
  }
  expect(failures).toEqual([]);
});
