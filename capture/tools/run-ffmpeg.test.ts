import { expect, it } from 'vitest';
import { runFfmpeg } from './run-ffmpeg.ts';

const COPY = ['-f', 'u8', '-i', 'pipe:0', '-f', 'u8'];

async function* endless(onEach: (count: number) => void = () => {}) {
  for (let count = 0; ; count++) {
    onEach(count);
    yield new Uint8Array(65_536);
  }
}

it('pipes through, from a producer that reuses its buffer', async () => {
  async function* input() {
    const buffer = new Uint8Array(500_000);
    for (const level of [1, 2, 3]) yield buffer.fill(level);
  }
  const { stdout } = await runFfmpeg([...COPY, '-'], { input: input() });
  expect(stdout.equals(Buffer.concat([1, 2, 3].map((level) => Buffer.alloc(500_000, level))))).toBe(true);
});

it('succeeds when ffmpeg needs only the start of the input', async () => {
  const { stdout } = await runFfmpeg([...COPY, '-t', '1', '-'], { input: endless() });
  expect(stdout.length).toBe(44_100);
});

it("fails with ffmpeg's own words", async () => {
  await expect(runFfmpeg(['-i', 'no such file.wav', '-f', 'null', '-'])).rejects.toMatchObject({
    code: 'ffmpeg-failed',
    message: expect.stringContaining('no such file.wav'),
  });
});

it("stops on abort, and on the producer's error, with that reason", async () => {
  const reason = new Error('enough');
  const controller = new AbortController();
  const aborting = endless((count) => count === 3 && controller.abort(reason));
  await expect(runFfmpeg([...COPY, '-'], { input: aborting, signal: controller.signal })).rejects.toBe(reason);

  const failing = endless((count) => {
    if (count === 3) throw reason;
  });
  await expect(runFfmpeg([...COPY, '-'], { input: failing })).rejects.toBe(reason);
});
