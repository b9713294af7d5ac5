import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { CaptureSession } from '../../capture/capture-session.ts';
import { packageRoot } from '../../capture/package-root.ts';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import type { Composition } from '../../formats/composition.ts';
import { compileExamples, GALLERY, readExamples, setting } from './examples.ts';
import { galleryPage, MOMENTS_MS, pictureOf, TRANSITIONS } from './gallery-page.ts';

const SCENE_MS = 5000;
const TRANSITION_MOMENTS_MS = [-125, 375, 625];

const docs = join(packageRoot, 'docs');
const root = mkdtempSync(join(tmpdir(), 'scenewright-gallery-'));
const session = new CaptureSession();
const examples = readExamples();

const videoOf = (scenes: Composition['scenes']): Composition => {
  return { root, ...setting.size, fps: 8, style: setting.style, audio: [], scenes };
};

function sceneOf(name: string, startMs: number) {
  const file = `Scene${examples.findIndex((example) => example.name === name)}.tsx`;
  return { file, startMs, durationMs: SCENE_MS, words: [] };
}

/** One picture for each name, of its frames one under another. `frames` has the same number for each. */
async function savePictures(names: readonly string[], frames: Uint8Array[]): Promise<void> {
  const count = frames.length / names.length;
  for (const [index, name] of names.entries()) {
    const file = join(docs, pictureOf(name));
    mkdirSync(dirname(file), { recursive: true });
    const filter = `scale=480:-2,tile=1x${count}:padding=4:color=gray`;
    const input = Readable.from(frames.slice(index * count, (index + 1) * count));
    await runFfmpeg(['-f', 'image2pipe', '-i', '-', '-vf', filter, '-frames:v', '1', '-quality', '70', file], {
      input,
    });
  }
}

try {
  cpSync(join(GALLERY, 'assets'), join(root, 'assets'), { recursive: true });
  for (const [index, source] of (await compileExamples(examples)).entries()) {
    writeFileSync(join(root, `Scene${index}.tsx`), source);
  }
  // Given the names of some examples, it draws and checks only those.
  const asked = process.argv.slice(2);
  const names = examples.map(({ name }) => name).filter((name) => asked.length === 0 || asked.includes(name));
  const video = videoOf(names.map((name, index) => sceneOf(name, index * SCENE_MS)));
  const timesMs = video.scenes.flatMap(({ startMs }) => MOMENTS_MS.map((timeMs) => startMs + timeMs));
  const frames = await session.stills(video, timesMs);
  if (asked.length === 0) rmSync(dirname(join(docs, pictureOf('any'))), { recursive: true, force: true });
  await savePictures(names, frames);

  for (const kind of asked.length === 0 ? TRANSITIONS : []) {
    const transition = { kind, durationMs: kind === 'cut' ? 0 : 1000 };
    const startMs = SCENE_MS - transition.durationMs;
    const pair = videoOf([sceneOf('assets-and-images', 0), { ...sceneOf('change-in-place', startMs), transition }]);
    const momentsMs = TRANSITION_MOMENTS_MS.map((timeMs) => startMs + timeMs);
    await savePictures([kind], await session.stills(pair, momentsMs));
  }
  writeFileSync(join(docs, 'gallery.md'), galleryPage(examples));

  for (const { scene, severity, message } of await session.check(video)) {
    console.error(`${names[scene]}: ${severity}: ${message}`);
    if (severity === 'error') process.exitCode = 1;
  }
} finally {
  await session.close();
  rmSync(root, { recursive: true, force: true });
}
