import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { make } from '../pipeline/operations/make.ts';
import { encodeNumbered, numberAt, toneLevel } from './support/clips.ts';
import { readFrames, readSound } from './support/media.ts';
import { folderWith } from './support/scenes.ts';

const root = folderWith({ 'lesson.md': 'The tide comes in, and then it goes out.' });
const project = join(root, 'out');
const path = (file: string) => join(project, file);
const options = { provider: 'builtin', voice: 'none' } as const;
const design = (...elements: object[]) => writeFileSync(path('design/scene-0.json'), JSON.stringify({ elements }));

beforeAll(async () => {
  const small = { size: { width: 320, height: 180 }, fps: 5 };
  await make({ ...options, ...small, input: join(root, 'lesson.md'), project, until: 'scenes' });
  mkdirSync(path('assets'), { recursive: true });
  await encodeNumbered(100, [
    ...['-f', 'lavfi', '-i', 'aevalsrc=0.2*sin(2*PI*500*t):d=4', '-pix_fmt', 'yuv420p', path('assets/tide #1.mp4')],
    ...['-frames:v', '1', path('assets/tide #1.png')],
  ]);
});

test("a design's video starts on its cue, and is heard only if asked and until it leaves", async () => {
  const video = { type: 'video', name: 'tide #1', y: 90, width: 64, height: 32 };
  const exit = { at: 2000, effect: 'fade', durationMs: 200 };
  design(
    { ...video, id: 'cued', x: 80, play: { at: 600 }, fromMs: 400, volume: 0.5, exit },
    { ...video, id: 'looped', x: 240, toMs: 1200, playbackRate: 2, loop: true },
  );
  await make({ ...options, input: project });
  const frames = (await readFrames(path('video.mp4'))).slice(2, 9);
  expect(frames.map((picture) => numberAt(picture, 48, 74))).toEqual([10, 10, 15, 20, 25, 30, 35]);
  expect(frames.map((picture) => numberAt(picture, 208, 74))).toEqual([20, 0, 10, 20, 0, 10, 20]);
  const sound = await readSound(path('video.mp4'));
  const levels = [0.1, 1, 2.3].map((fromS) => toneLevel(sound, 500, fromS, fromS + 0.4) / Math.SQRT2);
  expect(levels).toEqual([0, 0.1, 0].map((level) => expect.closeTo(level, 2)));
});

test.each([
  [{ type: 'video', name: 'gone' }, /There is no video "gone"/],
  [{ type: 'video', name: 'tide #1.png' }, /is not a video file/],
  [{ type: 'image', name: 'tide #1.mp4' }, /Give the element the type "video"/],
  [{ type: 'video', name: 'tide #1', fromMs: 900, toMs: 500 }, /toMs.*more than fromMs/],
])('%j is refused', async (element, message) => {
  design({ id: 'wrong', ...element });
  await expect(make({ ...options, input: project, until: 'scenes' })).rejects.toThrow(message);
});
