import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { gifTiming } from '../capture/export/gif-timing.ts';
import { thisHost } from '../capture/tools/host.ts';
import { npmFfmpeg } from '../capture/tools/npm-ffmpeg.ts';
import { runFfmpeg } from '../capture/tools/run-ffmpeg.ts';
import type { Composition } from '../formats/composition.ts';
import type { ProgressEvent } from '../formats/progress.ts';
import { readSound, worstDifference } from './support/media.ts';
import { runCommand } from './support/run-command.ts';
import { folderWith, listeningRun, loneScene, openSession } from './support/scenes.ts';

const [WIDTH, HEIGHT] = [160, 128];
const TEAL = [74, 203, 221];
const ORANGE = [240, 120, 20];

/** Five columns: solid, half clear, a grey that counts frames, one that leaves after frame 6, and bare background. */
const SCENE = `import { Backdrop } from 'scenewright/runtime';
export default ({ currentTime }) => {
  const frame = Math.round((currentTime * 24) / 1000);
  const fills = ['rgb(${TEAL})', 'rgba(${ORANGE},0.5)', 'rgb(' + Array(3).fill(frame * 12) + ')', frame < 7 ? '#fff' : 'none', 'none'];
  return <Backdrop><div className="absolute inset-0 flex">{fills.map((background) => <div className="flex-1" style={{ background }} />)}</div></Backdrop>;
};`;
const boxes = (...lefts: number[]) =>
  `export default () => ${JSON.stringify(lefts)}.map((left) => <div className="absolute h-full w-8 bg-white" style={{ left }} />);`;

const root = folderWith({
  'Scene.tsx': SCENE,
  'Broken.tsx': `export default ({ currentTime }) => { if (currentTime > 100) throw new Error('no'); return null; };`,
  'Solid.tsx': 'export default () => <div className="h-full bg-black" />;',
  'Reveal.tsx': 'export default ({ currentTime }) => currentTime < 1 && <div className="h-full bg-black" />;',
  'A.tsx': boxes(0, 32, 128),
  'B.tsx': boxes(32, 96),
});
const session = openSession();
const scene = (more: Partial<Composition> = {}, file = 'Scene.tsx') =>
  loneScene(root, file, 750, { width: WIDTH, height: HEIGHT, ...more });
const audio = [{ file: 'tone.wav', role: 'speech', startMs: 500, volume: 1 }];
/** Frames 5 to 17, with the tone from the 8th of them. */
const PART = { fromMs: 5000 / 24 };
const FRAMES = 13;

const column = (pixels: Uint8Array, index: number) => {
  const at = (64 * WIDTH + index * 32 + 16) * 4;
  return [...pixels.subarray(at, at + 4)];
};

async function readRgba(path: string): Promise<Uint8Array[]> {
  // ffmpeg's own VP9 decoder drops alpha.
  const decoder = path.endsWith('.webm') ? ['-c:v', 'libvpx-vp9'] : [];
  const toRgba = ['-vf', 'scale=flags=accurate_rnd+full_chroma_int,format=rgba', '-f', 'rawvideo', 'pipe:1'];
  const { stdout } = await runFfmpeg(['-v', 'error', ...decoder, '-i', path, '-vsync', '0', ...toRgba]);
  const bytes = WIDTH * HEIGHT * 4;
  return Array.from({ length: stdout.length / bytes }, (_, frame) =>
    stdout.subarray(frame * bytes, (frame + 1) * bytes),
  );
}

function expectPart(frames: Uint8Array[], transparent: boolean, tolerance: number): void {
  expect(frames).toHaveLength(FRAMES);
  frames.forEach((pixels, index) => {
    const near = (at: number, color: number[]) =>
      expect(worstDifference(column(pixels, at), color), `frame ${index}: ${column(pixels, at)}`).toBeLessThanOrEqual(
        tolerance,
      );
    near(0, [...TEAL, 255]);
    near(2, [...Array(3).fill((index + 5) * 12), 255]);
    const alphas = [0, 1, 3, 4].map((at) => column(pixels, at)[3]);
    const expected = transparent ? [255, 128, index < 2 ? 255 : 0, 0] : [255, 255, 255, 255];
    expect(worstDifference(alphas, expected), `frame ${index}: ${alphas}`).toBeLessThanOrEqual(Math.min(1, tolerance));
    // Not premultiplied, which costs a level in the browser.
    if (transparent) expect(worstDifference(column(pixels, 1), [...ORANGE, 128])).toBeLessThanOrEqual(tolerance + 1);
  });
}

function gifDelays(gif: Buffer): number[] {
  return [...gif.toString('latin1').matchAll(/\x21\xf9[\s\S]{5}\0\x2c/g)].map(({ index }) =>
    gif.readUInt16LE(index + 4),
  );
}

beforeAll(() => runFfmpeg(['-v', 'error', '-f', 'lavfi', '-i', 'sine=440:d=1', join(root, 'tone.wav')]));

describe.each([
  ['the usual ffmpeg', undefined],
  ["npm's ffmpeg", npmFfmpeg(thisHost())],
])('with %s', (_, ffmpeg) => {
  beforeAll(() => void (ffmpeg && vi.stubEnv('SCENEWRIGHT_FFMPEG', ffmpeg)));
  afterAll(() => void vi.unstubAllEnvs());

  test.each([
    ['out.webm', false, /Video: vp9.*yuv420p\(tv, bt709[,)].*Audio: opus/s],
    ['out.webm', true, /Video: vp9.*yuv420p\(tv, bt709[,)].*alpha_mode *: 1/is],
    ['out.mov', false, /Video: prores.*apch.*yuv422p10le\(tv, bt709[,)].* 24 fps.*Audio: pcm_s16le/s],
    ['out.mov', true, /Video: prores.*ap4h.*yuva444p1\dle\(tv, bt709[,)]/],
  ])('%s, transparent: %s, has the frames, colours, tags and sound of the part', async (name, transparent, tags) => {
    const output = join(folderWith({}), name);
    const run = listeningRun();
    await session.record(scene({ transparent, audio }), { output, ...PART }, run);
    expect(run.notices).toEqual([]);
    expectPart(await readRgba(output), transparent, name === 'out.mov' ? 2 : 3);
    expect((await runFfmpeg(['-i', output, '-f', 'null', '-'])).stderr).toMatch(tags);
    const sound = await readSound(output);
    expect(Math.abs(sound.findIndex((level) => Math.abs(level) > 0.03) - 14_000)).toBeLessThan(100);
    expect(Math.abs(sound.length - FRAMES * 2000)).toBeLessThan(100);
  });

  test('a GIF keeps flat colours and the length, and says that it has no sound', async () => {
    const output = join(folderWith({}), 'out.gif');
    const run = listeningRun();
    await session.record(scene({ audio }), { output, ...PART }, run);
    expect(run.notices).toEqual([expect.stringContaining('A GIF has no sound')]);
    expectPart(await readRgba(output), false, 1);
    expect(gifDelays(readFileSync(output))).toEqual([4, 4, 5, 4, 4, 4, 4, 4, 5, 4, 4, 4, 4]);
  });
});

test('a GIF above 50 fps drops frames and says so, where browsers would slow it down', async () => {
  const output = join(folderWith({}), 'out.gif');
  const run = listeningRun();
  await session.record(scene({ fps: 60 }), { output, toMs: 100 }, run);
  expect(run.notices).toEqual([expect.stringContaining('this one has 30, not 60')]);
  expect(gifDelays(readFileSync(output))).toEqual([3, 4, 3]);
  expect(gifTiming(7, 120)).toEqual({ every: 3, fps: 40, frames: 2, lastDelay: 3 });
});

describe.each(['auto', 'screenshot'] as const)('with --capture %s', (capture) => {
  const own = capture === 'auto' ? session : openSession({ capture });

  test('a PNG sequence has the exact pixels and alpha of a still', async () => {
    const folder = folderWith({});
    await own.record(scene({ transparent: true }), { output: join(folder, 'a.png'), ...PART });
    const files = readdirSync(folder).map((name) => readFileSync(join(folder, name)));
    const frames = files.map((file) => PNG.sync.read(file).data);
    expectPart(frames, true, 0);
    expect(files[0].includes('sRGB')).toBe(true);
    const still = await own.still(scene({ transparent: true }), 500);
    expect(PNG.sync.read(Buffer.from(still)).data.equals(frames[7])).toBe(true);
  });

  test('a solid frame of a transparent sequence has an alpha channel too', async () => {
    const folder = folderWith({});
    const run = listeningRun();
    await own.record(scene({ transparent: true }, 'Reveal.tsx'), { output: join(folder, '%d.png'), toMs: 80 }, run);
    const frames = ['0.png', '1.png'].map((name) => PNG.sync.read(readFileSync(join(folder, name))));
    expect(frames.map(({ alpha, data }) => [alpha, data[3]])).toEqual([
      [true, 255],
      [true, 0],
    ]);
    expect(run.notices).toEqual([]);
  });

  test.each([
    ['fade', [128, 255, 0, 128, 128]],
    ['wipe', [0, 255, 0, 0, 255]],
  ])('halfway through a transparent %s, the outgoing scene has given way', async (kind, alphas) => {
    const scenes = [
      { file: 'A.tsx', startMs: 0, durationMs: 750, words: [] },
      { file: 'B.tsx', startMs: 250, durationMs: 750, words: [], transition: { kind, durationMs: 500 } },
    ];
    const { data } = PNG.sync.read(Buffer.from(await own.still(scene({ transparent: true, scenes }), 500)));
    const found = alphas.map((_, index) => column(data, index)[3]);
    expect(worstDifference(found, alphas), `${found}`).toBeLessThanOrEqual(1);
  });
});

test('a scene that fills the frame itself is named', async () => {
  const run = listeningRun();
  await session.record(
    scene({ transparent: true }, 'Solid.tsx'),
    { output: join(folderWith({}), 'a.png'), toMs: 50 },
    run,
  );
  expect(run.notices).toEqual([expect.stringContaining('Scene 0 covers the frame')]);
});

describe('an earlier output', () => {
  const contents = (folder: string) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]);

  test.each(['a.webm', 'a.mov', 'a.gif', 'a.png'])('%s stays whole when encoding is stopped', async (name) => {
    const folder = folderWith({});
    const output = join(folder, name);
    await session.record(scene(), { output, toMs: 125 });
    const before = contents(folder);
    const stop = new AbortController();
    const onProgress = (event: ProgressEvent) => {
      if (event.type === 'stage' && event.stage === 'encode' && event.done === 9) stop.abort(new Error('stopped'));
    };
    await expect(session.record(scene(), { output, ...PART }, { signal: stop.signal, onProgress })).rejects.toThrow(
      'stopped',
    );
    expect(contents(folder)).toEqual(before);
  });

  test('that is a longer sequence loses only its own unedited frames, and none if a scene fails', async () => {
    const folder = folderWith({ 'notes.txt': 'mine', '7.png': 'mine' });
    const output = join(folder, '%02d.png');
    await session.record(scene(), { output, ...PART });
    writeFileSync(join(folder, '05.png'), 'edited', { flag: 'a' });
    writeFileSync(join(folder, '20.png'), readFileSync(join(folder, '00.png')));
    const before = contents(folder);
    await expect(session.record(scene({}, 'Broken.tsx'), { output, toMs: 200 })).rejects.toThrow('Broken.tsx');
    await expect(session.record(scene(), { output, ...PART })).rejects.toThrow(/05\.png: it exists, and was edited/);
    expect(contents(folder)).toEqual(before);

    const run = listeningRun();
    await session.record(scene(), { output, toMs: 125 }, run);
    expect(readdirSync(folder)).toEqual(['00.png', '01.png', '02.png', '05.png', '20.png', '7.png', 'notes.txt']);
    expect(run.notices).toEqual([expect.stringContaining('05.png and 1 more')]);
  });
});

describe('the command line', () => {
  test.each([
    [['render', 'Scene.tsx'], 'does not work with MP4: its H.264 has no alpha'],
    [['render', 'Scene.tsx', '-o', 'a.GIF'], 'does not work with GIF: its pixels are solid or clear'],
    [['still', 'Scene.tsx', '--sheet'], 'A contact sheet cannot be transparent'],
  ])('refuses %j with --transparent', async (args, reason) => {
    const { status, stderr } = await runCommand([...args, '--transparent'], { cwd: root });
    expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
  });

  test("makes a transparent sequence beside the project's own video", async () => {
    const cwd = folderWith({ 'hi.md': 'Hello.' });
    const small = ['--size', '320x180', '--fps', '2', '--voice', 'none', '--provider', 'builtin'];
    const { stdout } = await runCommand(['make', 'hi.md', ...small, '-o', 'new/hi.png', '--transparent', '--json'], {
      cwd,
    });
    const { output, report } = JSON.parse(stdout);
    expect(output).toBe(join(cwd, 'new/hi-%05d.png'));
    expect(readdirSync(join(cwd, 'new'))).toHaveLength(report.recording.frames);
    const { data } = PNG.sync.read(readFileSync(join(cwd, 'new/hi-00001.png')));
    expect([data[3], data.some((level, at) => at % 4 === 3 && level === 255)]).toEqual([0, true]);
    expect(readdirSync(join(cwd, 'outputs/hi'))).toContain('video.mp4');
  });
});
