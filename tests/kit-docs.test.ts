import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';
import { stageFolder } from '../capture/stage-files.ts';
import { typeErrors } from '../pipeline/check/type-errors.ts';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const session = openSession();
const read = (path: string) => readFileSync(join(packageRoot, path), 'utf8').replace(/\r\n/g, '\n');
const filesIn = (folder: string, ending: string) =>
  readdirSync(join(packageRoot, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);
const pages = ['docs/kit.md', ...filesIn('docs/kit', '.md')];
const examples = filesIn('examples/kit', '.tsx');

test("every snippet and example of the kit's manual has the right types", async () => {
  const snippets = pages.flatMap((page) =>
    Array.from(read(page).matchAll(/^```tsx\n([\s\S]*?)^```$/gm), ({ 1: code, index, input }) => ({
      file: page,
      before: input.slice(0, index).split('\n').length,
      code,
    })),
  );
  const all = [...snippets, ...examples.map((file) => ({ file, before: 0, code: read(file) }))];
  // The last source proves that the checker ran.
  const errors = await typeErrors([...all.map(({ code }) => code), 'export const wrong: number = "";'], {});
  expect(errors.pop()).toHaveLength(1);
  expect(
    all.flatMap(({ file, before }, index) =>
      errors[index].map(({ line, message }) => `${file}:${before + line} ${message}`),
    ),
  ).toEqual([]);
});

test.each(examples)('%s plays with no finding', async (path) => {
  const [root, file, fps] = [join(packageRoot, 'examples/kit'), basename(path), 4];
  const frame = { width: 1920, height: 1080, fps };
  const own = read(path).includes('calculateMetadata')
    ? await session.metadata(loneScene(root, file, 1000, frame))
    : {};
  const { width = frame.width, height = frame.height } = own;
  const seconds = own.durationInFrames ? own.durationInFrames / (own.fps ?? fps) : 4;
  const findings = await session.check(loneScene(root, file, seconds * 1000, { width, height, fps }));
  expect(findings.map(({ rule, message }) => `${rule}: ${message}`)).toEqual([]);
});

test('a scene that uses no heavy part loads none', async () => {
  const root = folderWith({
    'Scene.tsx': `import { Backdrop, Sequence, useCurrentFrame } from 'scenewright/runtime';
      function Report() {
        if (useCurrentFrame() < 1) return 'Plain';
        const requests = [parent, window].flatMap((page) => page.performance.getEntriesByType('resource'));
        throw new Error(requests.map(({ name }) => name).join(' '));
      }
      export default () => <Backdrop><Sequence><Report /></Sequence></Backdrop>;`,
  });
  const { message } = await session.still(loneScene(root, 'Scene.tsx', 100), 50).catch((error) => error);
  const requested = new Set(
    Array.from(message.matchAll(/\/stage\/([\w.-]+\.(?:js|json|wasm))\b/g), ([, name]) => name),
  );
  expect(requested).toContain('runtime.js');
  const code = (name: string) => readFileSync(join(stageFolder, name), 'latin1');
  const scripts = readdirSync(stageFolder).filter((name) => name.endsWith('.js'));
  const MARKS = {
    math: 'KaTeX parse error',
    highlighting: 'tokenizeLine',
    zod: 'ZodError',
    video: 'VideoSample',
    three: 'THREE.',
    Lottie: 'bodymovin',
    atlas: 'Zimbabwe',
  };
  for (const [part, mark] of Object.entries(MARKS)) {
    const holders = scripts.filter((name) => code(name).includes(mark));
    expect(holders, part).not.toEqual([]);
    expect(
      holders.filter((name) => requested.has(name)),
      part,
    ).toEqual([]);
  }
  // React and the kit's own code. Any library worth loading late would take it past this.
  expect([...requested].reduce((bytes, name) => bytes + code(name).length, 0)).toBeLessThan(700_000);
});

test('the kit can be imported in Node, where its pure functions work', () => {
  const code = `const kit = await import('scenewright/runtime'); console.log(kit.interpolate(1, [0, 2], [0, 10]) + '');`;
  const options = { cwd: packageRoot, encoding: 'utf8', timeout: 60_000 } as const;
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', code], options).trim()).toBe('5');
});
