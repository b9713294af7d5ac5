import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { SharedBrowser } from '../capture/browser/shared-browser.ts';
import { packageRoot } from '../capture/package-root.ts';
import { stageFolder } from '../capture/stage-files.ts';
import { runFfmpeg } from '../capture/tools/run-ffmpeg.ts';
import { framePsnrsDb, soundMatchDb } from '../evals/bench/compare-videos.ts';
import { ExportHost } from '../evals/bench/export-host.ts';
import { transitionKindSchema } from '../formats/transition.ts';
import { makeWith } from '../pipeline/operations/make.ts';
import { withCapture } from '../pipeline/operations/with-capture.ts';
import { ProjectFolder } from '../pipeline/project/project-folder.ts';
import { readComposition } from '../pipeline/project/read-composition.ts';
import { encodeNumbered, toneLevel } from './support/clips.ts';
import { leftovers } from './support/leftovers.ts';
import { Picture, readFrames, readSound, worstDifference } from './support/media.ts';
import { ordinaryBrowser } from './support/ordinary-browser.ts';
import { folderWith, loneScene } from './support/scenes.ts';

const root = folderWith({
  'Exported.tsx': readFileSync(join(import.meta.dirname, 'fixtures/scenes/Exported.tsx')),
  'own.woff2': readFileSync(join(stageFolder, 'oxanium-latin-wght-normal.woff2')),
  'Plain.tsx': `export default ({ currentTime }) =>
    <div className="size-full text-7xl" style={{ background: \`hsl(\${currentTime / 3} 70% 60%)\` }}>{currentTime}</div>;`,
  'Sounds.tsx': `import { Audio, Sequence } from 'scenewright/runtime';
    export default () => <div className="size-full bg-[#e02060]">
      <Audio src="400.wav" trimAfter={2} loop volume={(frame) => frame / 12} />
      <Sequence from={4} durationInFrames={4}><Audio src="800.aiff" /></Sequence>
      <Audio src="1200.wav" playbackRate={2} />
    </div>;`,
  'Embeds.tsx': `export default ({ currentTime }) => currentTime >= 1000 && <iframe srcDoc="Hello" />;`,
  'Throws.tsx': `export default ({ currentTime }) => { if (currentTime >= 500) throw new Error('No data'); };`,
});
const path = (file: string) => join(root, file);
const cacheDir = path('.cache');
const recorder = new SharedBrowser();
leftovers.push(() => recorder.close());
const LEVEL = 0.125;
let host: ExportHost;

beforeAll(async () => {
  host = await ExportHost.open(await ordinaryBrowser([], { networkEnabled: false }));
  leftovers.push(() => host.close());
  await encodeNumbered(50, ['-pix_fmt', 'yuv420p', path('clip.mp4'), '-frames:v', '1', path('picture.png')]);
  const tones = ['400.wav', '800.aiff', '1200.wav', '1600.wav', '2000.wav'];
  await runFfmpeg([
    ...tones.flatMap((file) => ['-f', 'lavfi', '-i', `sine=${Number.parseInt(file, 10)}:d=3`]),
    ...tones.flatMap((file, index) => ['-map', String(index), path(file)]),
  ]);
});

/** Makes a video both ways, and returns the two files. */
async function bothWays(composition, name: string, format = 'mp4', range = {}) {
  const [exported, rendered] = [path(`${name}.${format}`), path(`${name}-rendered.mp4`)];
  const { bytes, problems } = await host.export({ ...(await host.publish(composition, cacheDir)), format, ...range });
  writeFileSync(exported, bytes);
  await withCapture({ cacheDir, browser: recorder }, (session) =>
    session.record(composition, { output: rendered, ...range }),
  );
  return { exported, rendered, problems };
}

const describeFile = async (file: string) => (await runFfmpeg(['-i', file, '-t', '0', '-f', 'null', '-'])).stderr;

test.each(['binary-search', 'network-request', 'rocket-orbit'])('%s looks and sounds as it renders', async (name) => {
  const input = folderWith({});
  cpSync(join(packageRoot, 'examples', name), input, { recursive: true });
  await makeWith({ input, provider: 'builtin', until: 'scenes', fps: 1 }, { browser: recorder });
  const composition = { ...readComposition(new ProjectFolder(input)), outputSize: { width: 320, height: 180 } };

  // The end of one scene and the start of the next. The benchmark compares the whole of each video.
  const { exported, rendered, problems } = await bothWays(composition, name, 'mp4', { fromMs: 6000, toMs: 18_000 });

  const psnrs = await framePsnrsDb(exported, rendered);
  expect(psnrs).toHaveLength(12);
  expect(Math.min(...psnrs)).toBeGreaterThan(30);
  expect(await soundMatchDb(exported, rendered)).toBeGreaterThan(20);
  const streams = await describeFile(exported);
  expect(streams).toMatch(/h264.*yuv420p\(tv, bt709/);
  expect(problems.map(({ code }) => code)).toEqual(streams.includes('Audio: aac') ? [] : ['opus-in-mp4']);
});

test('fonts, images, media, canvases and every kind of animation are copied', async () => {
  const composition = loneScene(root, 'Exported.tsx', 2000, { height: 192, fps: 2 });
  const { exported, rendered, problems } = await bothWays(composition, 'tiles');

  const tileOf = (picture: Picture, tile: number) => {
    const [left, top] = [(tile % 5) * 64, Math.floor(tile / 5) * 64];
    const pixels = Array.from({ length: 64 * 64 }, (_, at) => picture.at(left + (at % 64), top + at / 64));
    return new Picture(Uint8Array.from(pixels.flat()), 64, 64);
  };
  const [ours, theirs] = [await readFrames(exported), await readFrames(rendered)];
  const wrong = theirs.flatMap((expected, frame) =>
    Array.from({ length: 14 }, (_, tile) => ({
      frame,
      tile,
      db: tileOf(ours[frame], tile).psnr(tileOf(expected, tile)),
    })).filter(({ db }) => db < 30),
  );
  expect([ours.length, wrong, problems]).toEqual([4, [], []]);
  // The last tile is a card that turns over, which `render` gets right only from screenshots.
  expect(ours.map((frame) => (frame.at(288, 160)[0] > 128 ? 'red' : 'blue'))).toEqual(['red', 'red', 'blue', 'blue']);
  expect(await describeFile(exported)).not.toContain('Audio:');
});

test('every transition plays, under captions', async () => {
  const scenes = transitionKindSchema.options.map((kind, index) => ({
    file: 'Plain.tsx',
    startMs: index * 750,
    durationMs: 1500,
    transition: { kind, durationMs: kind === 'cut' ? 0 : 750 },
    words: [{ text: kind, startMs: 0, endMs: 600 }],
  }));
  const { exported, rendered } = await bothWays(loneScene(root, '', 0, { fps: 4, scenes, captions: true }), 'cuts');
  expect(Math.min(...(await framePsnrsDb(exported, rendered)))).toBeGreaterThan(30);
});

test("a WebM has the right colours, and mixes narration, music and the scene's own sounds", async () => {
  const audio = [
    { file: '1600.wav', role: 'narration', startMs: 1000, volume: 1 },
    { file: '2000.wav', role: 'music', startMs: 0, volume: 1 },
  ];
  const composition = loneScene(root, 'Sounds.tsx', 3000, { fps: 4, audio });
  const { exported, rendered, problems } = await bothWays(composition, 'sounds', 'webm');

  expect(problems).toEqual([]);
  expect(await describeFile(exported)).toMatch(/Duration: 00:00:03\.0.*vp9.*Audio: opus/s);
  const frames = await readFrames(exported);
  expect(frames).toHaveLength(12);
  expect(worstDifference(frames[11].at(160, 90), [0xe0, 0x20, 0x60])).toBeLessThanOrEqual(3);
  const [heard, expected] = [await readSound(exported), await readSound(rendered)];
  for (const hz of [400, 800, 1200, 1600, 2000]) {
    const levels = (sound: Float32Array) => [0.3, 1.2, 1.7, 2.2].map((at) => toneLevel(sound, hz, at, at + 0.1));
    expect(Math.max(...levels(expected)), `${hz} Hz`).toBeGreaterThan(LEVEL / 10);
    expect(worstDifference(levels(heard), levels(expected)), `${hz} Hz`).toBeLessThan(LEVEL / 8);
  }
});

test('a part is exported at another size and rate, with progress, and cancelling leaves nothing', async () => {
  const options = await host.publish(loneScene(root, 'Plain.tsx', 30_000), cacheDir);
  const seen = await host.page.evaluate(async (given) => {
    const { exportInBrowser } = window.exporter;
    const counts = [];
    const part = { fromMs: 1000, toMs: 2000, fps: 3, size: { width: 160, height: 90 } };
    const { blob } = await exportInBrowser({ ...given, ...part, onProgress: (count) => counts.push(count) });
    const cancelling = new AbortController();
    const onProgress = ({ done }) => done === 2 && cancelling.abort();
    const cancelled = await exportInBrowser({ ...given, signal: cancelling.signal, onProgress }).catch(
      ({ name }) => name,
    );
    const file = [...new Uint8Array(await blob.arrayBuffer())];
    return { file, type: blob.type, counts, cancelled, iframes: window.length };
  }, options);

  expect(seen).toMatchObject({ type: 'video/mp4', cancelled: 'AbortError', iframes: 0 });
  expect(seen.counts).toEqual([1, 2, 3].map((done) => ({ done, total: 3 })));
  writeFileSync(path('part.mp4'), Uint8Array.from(seen.file));
  const frames = await readFrames(path('part.mp4'));
  expect(frames.map(({ width }) => width)).toEqual([160, 160, 160]);
  // hsl(333 70% 60%), the colour at 1 s.
  expect(worstDifference(frames[0].at(150, 85), [224, 82, 145])).toBeLessThanOrEqual(4);
});

test('the check says what would differ or fail, and offers render', async () => {
  const publish = (file: string) => host.publish(loneScene(root, file, 1500, { fps: 2 }), cacheDir);
  const [plain, embeds] = [await publish('Plain.tsx'), await publish('Embeds.tsx')];
  const offer = expect.stringContaining('`scenewright render`');

  expect(await host.check(plain)).toEqual({ canExport: true, isFaithful: true, problems: [] });
  const problem = { severity: 'difference', code: 'embedded-page', scene: 0, timeMs: 1000, message: offer };
  expect(await host.check(embeds)).toEqual({ canExport: true, isFaithful: false, problems: [problem] });
  await expect(host.export(embeds)).rejects.toThrow('Scene 0 at 1.0 s embeds another page');
  expect((await host.export({ ...embeds, allowDifferences: true })).problems).toEqual([problem]);
  expect(await host.check(await publish('Throws.tsx'))).toMatchObject({
    canExport: false,
    problems: [{ code: 'runtime-error', message: expect.stringMatching(/Scene 0 failed at 0.5 s.*No data/) }],
  });
  await expect(host.check({ ...plain, size: { width: 100, height: 100 } })).rejects.toThrow('another shape');

  await host.page.evaluate('delete window.VideoEncoder');
  expect(await host.check(plain)).toMatchObject({
    canExport: false,
    problems: [{ code: 'no-webcodecs', message: offer }],
  });
});
