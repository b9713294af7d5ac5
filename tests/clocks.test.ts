import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { type Picture, readFrames, readPng } from './support/media.ts';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const grown = (ms: number) => Math.max(0, ms) * 0.24;
const ticks = (ms: number) => grown(Math.floor(ms / 70 + 1e-9) * 70);

/** The underdamped oscillator, solved by hand: stiffness 50, damping 4, mass 1. */
function spring(ms: number) {
  const [t, frequency] = [ms / 1000, Math.sqrt(50 - 4)];
  return 300 * (1 - Math.exp(-2 * t) * (Math.cos(frequency * t) + (2 / frequency) * Math.sin(frequency * t)));
}

/** The width of each row's bar at a time. */
const widths: Record<string, (ms: number) => number> = {
  currentTime: grown,
  sceneTime: grown,
  tween: grown,
  threshold: (ms) => grown(ms - 500),
  spring,
  presence: (ms) => (ms < 1000 ? 240 - grown(ms - 500) : 0),
  layout: (ms) => 20 + grown(ms - 500),
  useTime: grown,
  frameDelta: grown,
  cssAnimation: grown,
  cssPaused: (ms) => grown(Math.min(ms, 500)) + grown(ms - 1000),
  cssTransition: (ms) => grown(ms - 310),
  cssTransitionOnMount: grown,
  animationEnd: (ms) => grown(ms - 310),
  webAnimation: (ms) => grown(ms - 310),
  chainedTimers: ticks,
  awaitedTimers: ticks,
  effectTimers: ticks,
  interval: ticks,
  animationFrame: grown,
  date: grown,
  performanceNow: grown,
  smil: grown,
};
const order = Object.keys(widths);

describe.each([
  ['auto', 'fast', 24, 48],
  ['screenshot', 'screenshot', 10, 20],
] as const)('with --capture %s', (capture, method, fps, frameCount) => {
  const session = openSession({ capture });
  const size = { width: 640, height: 384, fps, props: { order } };
  const composition = loneScene(join(import.meta.dirname, 'fixtures/scenes'), 'Clocks.tsx', 2000, size);
  const output = join(folderWith({}), 'clocks.mp4');
  let frames: Picture[];

  beforeAll(async () => {
    expect((await session.record(composition, { output })).capture).toBe(method);
    frames = await readFrames(output);
  });

  test('the frame count is exact', () => expect(frames).toHaveLength(frameCount));

  test.each(order)('%s shows n/fps on every frame', (name) => {
    const misses = frames
      .map((frame, n) => ({
        n,
        seen: frame.brightWidth(order.indexOf(name) * 16 + 8),
        due: widths[name]((n * 1000) / fps),
      }))
      // A frame is 10 px or more, and 1.5 px is 6 ms.
      .filter(({ seen, due }) => Math.abs(seen - due) > 1.5);
    expect(misses).toEqual([]);
  });

  test('a still is the frame of the video, forwards and back', async () => {
    const numbers = [frameCount - 1, 0, 7];
    const stills = await session.stills(
      composition,
      numbers.map((n) => Math.round((n * 1000) / fps)),
    );
    for (const [index, n] of numbers.entries()) {
      const still = await readPng(stills[index]);
      expect(still.psnr(frames[n])).toBeGreaterThan(40);
      expect(still.psnr(frames[n === 0 ? 1 : n - 1])).toBeLessThan(30);
    }
  });

  test('a range holds just its own frames', async () => {
    await session.record(composition, { output, fromMs: 1000, toMs: 1500 });
    const range = await readFrames(output);
    expect(range).toHaveLength(fps / 2);
    for (const [n, frame] of range.entries()) expect(frame.psnr(frames[fps + n])).toBeGreaterThan(38);
  });
});
