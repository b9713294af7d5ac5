import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import { formatFigures, measureRow, missedFigures } from './figures.ts';
import { formatResults } from './format-results.ts';
import { type Expectation, judgeVideo } from './judge-video.ts';
import { readFrames } from './pictures.ts';
import type { Contender } from './row.ts';
import { runCommand } from './run-command.ts';
import { runRow, spreadOf } from './run-row.ts';

// Diagonal stripes that slide behind frosted glass.
const STRIPES = "color=s=320x240:r=12:d=1,format=yuv420p,geq=lum='if(lt(mod(X+Y+N*6,100),50),40,140)':cb=128:cr=128";
const BLUR = 'gblur=sigma=8:steps=3';
const BLUR_IN_STRIPS = `split[a][b];[a]crop=320:120:0:0,${BLUR}[top];[b]crop=320:120:0:120,${BLUR}[low];[top][low]vstack`;

let folder: string;
let expected: Expectation;

async function clip(name: string, filters: string, codec = ['-c:v', 'libx264', '-crf', '20']): Promise<string> {
  const file = join(folder, name);
  await runFfmpeg(['-filter_complex', `${STRIPES},${filters}`, ...codec, file]);
  return file;
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'bench '));
  const frames = [3, 9];
  const pictures = await readFrames(await clip('lossless.mkv', BLUR, ['-c:v', 'ffv1']), frames);
  const screenshots = pictures.map((picture, i) => ({ picture, frame: frames[i] ?? 0 }));
  expected = { frames: 12, screenshots, leastPsnrDb: 32, moving: [[0, 11]], checkSeams: true };
});
afterAll(() => rm(folder, { recursive: true }));

describe('judging a video', () => {
  it('passes a right one', async () => {
    const verdict = await judgeVideo(await clip('right.mp4', BLUR), expected);
    expect(verdict.faults).toEqual([]);
    expect(verdict.psnrDb).toBeGreaterThan(40);
  });

  it.each([
    ['short', `${BLUR},trim=end_frame=11`, '11 frames, not 12'],
    ['long', `${BLUR},loop=1:1:1,setpts=N/12/TB`, '13 frames, not 12'],
    ['blank', 'drawbox=c=black:t=fill', '12 blank, from frame 0'],
    ['blank-once', `${BLUR},drawbox=c=white:t=fill:enable='eq(n,6)'`, '1 blank, from frame 6'],
    ['frozen', `${BLUR},trim=end_frame=1,loop=11:1:0,setpts=N/12/TB`, '11 frozen, from frame 1'],
    ['half-rate', `${BLUR},shuffleframes=0 0`, '6 frozen, from frame 1'],
    ['late', `${BLUR},shuffleframes=0 1 3 2`, 'frame 3 is'],
    ['small', `${BLUR},scale=160:120`, '160x120, not 320x240'],
  ])('refuses a %s one', async (name, filters, fault) => {
    const { faults } = await judgeVideo(await clip(`${name}.mp4`, filters), expected);
    expect(faults).toContainEqual(expect.stringContaining(fault));
  });

  it('finds a seam that PSNR lets through', async () => {
    const { faults } = await judgeVideo(await clip('seam.mp4', BLUR_IN_STRIPS), expected);
    expect(faults).toEqual([3, 9].map((n) => expect.stringMatching(`^frame ${n} has a seam .*,120$`)));
  });
});

describe('a row', () => {
  const node = (code: string, ...args: string[]) => [process.execPath, '-e', code, ...args];

  it('takes turns, and counts only the runs whose videos are right, on either side', async () => {
    const [right, blank] = [await clip('good.mp4', BLUR), await clip('bad.mp4', 'drawbox=c=black:t=fill')];
    const order: string[] = [];
    const contender = (name: string, videos: string[]): Contender => {
      const output = join(folder, `${name}.mp4`);
      const self: Contender = {
        name,
        output,
        command: [],
        async before() {
          order.push(name);
          await rm(output, { force: true });
          self.command = node('fs.copyFileSync(process.argv[1], process.argv[2])', videos.shift() ?? '', output);
        },
        judge: () => judgeVideo(output, expected),
      };
      return self;
    };
    const contenders = [contender('ours', [right, blank, right, right]), contender('peer', [blank, right, right, 'x'])];
    const result = await runRow({ name: 'row', prepare: async () => contenders }, { folder, cli: [] }, 3, () => {});

    expect(order.join()).toBe('ours,peer,ours,peer,peer,ours,ours,peer');
    const [ours, peer] = result.standings;
    expect([ours?.counted, peer?.counted]).toEqual([2, 2]);
    expect(ours?.seconds).toEqual(spreadOf([ours?.trials[1]?.seconds, ours?.trials[2]?.seconds]));
    const onlyPair = Number(peer?.trials[1]?.seconds) / Number(ours?.trials[1]?.seconds);
    expect(peer?.timesOurs).toEqual({ median: onlyPair, min: onlyPair, max: onlyPair });
    expect(peer?.peak).toBeUndefined();
    expect(formatResults([result])).toMatch(/Not counted:\n- row, ours, run 1: 12 blank.*\n- row, peer, warm-up/);
  });

  it.skipIf(process.platform === 'win32')("counts a grandchild's memory", async () => {
    const mark = join(folder, 'holding');
    const hold = `const held = Buffer.alloc(200e6, 1), mark = process.argv[1]; fs.writeFileSync(mark, '');
      setInterval(() => fs.existsSync(mark) || process.exit(held[0] - 1), 20)`;
    const parent = 'child_process.spawnSync(process.execPath, ["-e", ...process.argv.slice(1)])';
    const running = runCommand(node(parent, parent, hold, mark), { sampleMemory: true });
    await vi.waitUntil(() => existsSync(mark), { timeout: 200_000 });
    // Timers fire in order, so the sampler's shorter one comes first under any load.
    await setTimeout(250);
    await rm(mark);
    const { peak } = await running;
    expect(peak?.bytes).toBeGreaterThan(200e6);
    expect(peak?.bytes).toBeLessThan(400e6);
  });

  it('of figures misses those beyond a limit, and those that were not measured', async () => {
    const figures = [
      { name: 'fast', value: 12.345, unit: 'ms', atMost: 100 },
      { name: 'lost', value: 1, unit: 'jobs', atMost: 0 },
      { name: 'rate', value: 20, unit: 'fps', atLeast: 24 },
      { name: 'unknown', value: Number.NaN, unit: 'MB' },
    ];
    const result = await measureRow({ name: 'row', measure: async () => figures }, { folder, cli: [] }, () => {});
    expect(missedFigures([result])).toEqual(['- row, lost: 1 jobs', '- row, rate: 20 fps', '- row, unknown: NaN MB']);
    expect(formatFigures([result])).toMatch(/fast +\| 12.3 ms +\| at most 100 /);
  });

  it('takes the median between two middles', () => {
    expect(spreadOf([10, undefined, 2, 1, 4])).toEqual({ median: 3, min: 1, max: 10 });
  });
});
