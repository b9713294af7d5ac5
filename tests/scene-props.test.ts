import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { adviceOnPackage } from '../formats/scene-packages.ts';
import { check, render, still } from '../index.ts';
import { readFrames, readPng } from './support/media.ts';
import { folderWith } from './support/scenes.ts';

const root = folderWith({
  'size.json': '{ "width": 95, "height": 64 }',
  'Scene.tsx': `import { z } from 'zod';
    export const schema = z.object({ color: z.string().default('#fff'), steps: z.array(z.object({ px: z.number().min(1) })) });
    export const defaultProps = { steps: [{ px: 10 }] };
    export async function calculateMetadata({ props }) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      const size = await (await fetch('size.json')).json();
      const total = props.steps.reduce((sum, step) => sum + step.px, 0);
      return { ...size, fps: 10, durationInFrames: props.steps.length * 3, props: { ...props, total } };
    }
    export default ({ color, total }) => <div className="h-full bg-black"><div style={{ height: 20, width: total, background: color }} /></div>;`,
});
const input = join(root, 'Scene.tsx');

test('a scene works out its length, size and props from the props that it is given', async () => {
  const props = { steps: [{ px: 10 }, { px: 30 }], colour: 'red' };
  const { output, durationMs, notices } = await render({ input, output: join(root, 'out.mp4'), props });
  const frames = await readFrames(output);
  expect([durationMs, frames.length, frames[0].width, frames[0].height]).toEqual([600, 6, 96, 64]);
  expect(frames[5].brightWidth(8)).toBeCloseTo(40, 0);
  expect(notices.map(({ message }) => message)).toEqual([
    expect.stringContaining('95x64 is made 96x64'),
    expect.stringContaining('no prop "colour"'),
  ]);
});

test('defaults apply, and an option outranks what the scene works out', async () => {
  const { output, atMs } = await still({ input, output: join(root, 'out.png'), size: { width: 32, height: 32 } });
  const picture = await readPng(readFileSync(output));
  expect([atMs, picture.width, picture.brightWidth(8)]).toEqual([100, 32, 10]);
});

test('wrong props are reported by field', async () => {
  const props = { color: 3, steps: [{ px: 1 }, { px: 0 }] };
  const message = expect.stringMatching(/\n {2}color: .*expected string.*\n {2}steps\[1\]\.px: Too small/);
  const output = join(root, 'wrong.mp4');
  await expect(render({ input, output, props })).rejects.toMatchObject({ code: 'bad-props', exitCode: 2, message });
  expect(existsSync(output)).toBe(false);
  expect(await check({ input, props })).toMatchObject({ ok: false, findings: [{ message }] });
});

test.each([
  ['remotion', /the same names from "scenewright\/runtime"/],
  ['@remotion/transitions/slide', /the same names/],
  ['@remotion/google-fonts/Roboto', /loadFont/],
  ['@motion-canvas/2d', /timeline/],
  ['recharts', /Chart/],
  ['left-pad', /framer-motion.*zod/],
])('an import of %s is told what to use', (name, advice) => {
  expect(adviceOnPackage(name)).toMatch(advice);
});
