import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../tests/support/scenes.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';
import { encodeSegment } from './encode-segment.ts';
import { repeatFrames } from './repeat-frames.ts';

const size = { width: 50, height: 34 };
const LUMA = size.width * size.height;

async function encode(counts: number[]) {
  async function* pictures() {
    for (const [index, count] of counts.entries()) {
      const bytes = Buffer.alloc(LUMA * 1.5, 128).fill(20 + 5 * index, 0, LUMA);
      for (let n = 0; n < count; n++) yield { bytes, isNew: n === 0 };
    }
  }
  const path = join(folderWith({}), 'part.h264');
  await encodeSegment(pictures(), 'i420', { path, size, fps: 2 });
  return path;
}

test('held frames decode exactly as the one before, past a key frame and the wrap of frame numbers', async () => {
  const counts = Array.from({ length: 45 }, (_, index) => [40, 1, 1, 2, 15, 16, 17][index % 7]);
  const strictly = ['-v', 'warning', '-err_detect', 'explode', '-xerror', '-f', 'h264'];
  const { stdout, stderr } = await runFfmpeg([...strictly, '-i', await encode(counts), '-f', 'rawvideo', 'pipe:1']);
  expect(stderr).toBe('');
  const shown = counts.flatMap((count, index) => Array(count).fill(index));
  expect(stdout.length).toBe(shown.length * LUMA * 1.5);
  const frame = (n) => stdout.subarray(n * LUMA * 1.5, (n + 1) * LUMA * 1.5);
  shown.forEach((index, n) => {
    expect(Math.abs(frame(n)[LUMA - 1] - (20 + 5 * index))).toBeLessThanOrEqual(1);
    if (index === shown[n - 1]) expect(frame(n).equals(frame(n - 1))).toBe(true);
  });
});

test('a stream that is not laid out as asked is refused', async () => {
  const stream = readFileSync(await encode([1, 1, 1]));
  expect(() => repeatFrames(Buffer.from(stream), [1, 1], size)).toThrow(/did not encode as it was asked/);
  stream[stream.lastIndexOf(Buffer.from([0, 0, 1])) + 5] ^= 0x80;
  expect(() => repeatFrames(stream, [1, 1, 1], size)).toThrow(/did not encode as it was asked/);
});
