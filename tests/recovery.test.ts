import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { SharedBrowser } from '../capture/browser/shared-browser.ts';
import { CacheStore } from '../capture/cache/cache-store.ts';
import { CaptureSession } from '../capture/capture-session.ts';
import { findFfmpeg } from '../capture/tools/find-ffmpeg.ts';
import type { ProgressEvent } from '../formats/progress.ts';
import { explainFailure } from '../pipeline/files/explain-failure.ts';
import { render } from '../pipeline/operations/render.ts';
import { leftovers } from './support/leftovers.ts';
import { descendants, signalOwn } from './support/processes.ts';
import { folderWith, listeningRun, loneScene, openSession } from './support/scenes.ts';

const RENDERER = /--type=renderer/;
const BROWSER = /^(?!.*--type=).*--remote-debugging-pipe/;
const ENCODER = /libx264/;

const bar = (color: string, more = '') => `import { useCurrentFrame } from 'scenewright/runtime';
  export default () => {
    const frame = useCurrentFrame(); ${more}
    return <div style={{ height: 20, width: frame / 2, background: '${color}' }} />;
  };`;

/** A run that acts once as each of these numbers of frames is passed. */
function runWith(acts: Record<number, () => unknown>) {
  const run = listeningRun();
  const waiting = Object.entries(acts);
  const onProgress = (event: ProgressEvent) => {
    run.onProgress(event);
    const isDue = event.type === 'stage' && event.stage === 'record' && event.done >= Number(waiting[0]?.[0]);
    if (isDue) waiting.shift()[1]();
  };
  return { notices: run.notices, onProgress };
}

/** Runs the watchdogs' clocks a second at a time, until the work ends. */
async function hurried(work: Promise<unknown>, isReady: () => boolean) {
  let [seconds, error] = [0, undefined];
  work.catch((thrown) => {
    error = thrown;
  });
  await vi.waitUntil(isReady, { timeout: 120_000 });
  for (; !error && seconds < 100; seconds++) {
    vi.advanceTimersByTime(1000);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  return { error: await work.catch((thrown) => thrown), seconds };
}

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe.runIf(process.platform === 'linux')('on two pages at once', () => {
  const colors = ['red', 'green', 'blue', 'orange'];
  const root = folderWith(Object.fromEntries(colors.map((color) => [`${color}.tsx`, bar(color)])));
  const scenes = colors.map((color, n) => ({ file: `${color}.tsx`, startMs: n * 5000, durationMs: 5000, words: [] }));
  const composition = loneScene(root, '', 0, { scenes, width: 64, height: 36 });
  const [output, reference] = [join(root, 'out.mp4'), join(root, 'one-page.mp4')];

  function sessionOn(cores: number, cacheDir?: string) {
    const browser = new SharedBrowser();
    browser.shareOf = () => ({ cores, memoryBytes: 8e9 });
    leftovers.push(() => browser.close());
    return openSession({ browser, cacheDir });
  }

  beforeAll(() => sessionOn(1).record(composition, { output: reference }));

  test('the video is that of one page, although the browser is killed on the way', async () => {
    const others = descendants();
    let encoders = 0;
    const run = runWith({ 150: () => signalOwn(BROWSER, 'SIGKILL', others) });
    const onProgress = (event: ProgressEvent) => {
      run.onProgress(event);
      if (encoders < 2 && event.done % 20 === 0)
        encoders = descendants().filter(({ command }) => ENCODER.test(command)).length;
    };
    await sessionOn(2).record(composition, { output }, { onProgress });
    expect(encoders).toBe(2);
    expect(run.notices).toEqual(['The browser crashed, and is started again.']);
    expect(readFileSync(output).equals(readFileSync(reference))).toBe(true);
  });

  test('a failing scene is named, and the segments that were finished are kept', async () => {
    writeFileSync(join(root, 'orange.tsx'), bar('orange', `if (frame === 96) throw new Error('boom');`));
    const session = sessionOn(2, join(root, '.cache'));
    await expect(session.record(composition, { output })).rejects.toMatchObject({
      code: 'runtime-error',
      place: { scene: 3, file: 'orange.tsx', line: 3, timeMs: 19_000 },
    });
    writeFileSync(join(root, 'orange.tsx'), bar('orange'));
    const { segments } = await session.record(composition, { output });
    expect(segments.slice(2).map(({ cached }) => cached)).toEqual([true, false]);
    expect(readFileSync(output).equals(readFileSync(reference))).toBe(true);
  });
});

describe.runIf(process.platform === 'linux')('a recording in trouble', () => {
  const session = openSession();
  let others: { pid: number }[];
  beforeAll(() => {
    others = descendants();
  });

  /** Resolves to the failure, once it is seen that the earlier video is whole and alone. */
  async function failure(source: string, run = {}) {
    const root = folderWith({ 'Scene.tsx': source, 'out.mp4': 'earlier' });
    const recording = session.record(loneScene(root, 'Scene.tsx', 20_000), { output: join(root, 'out.mp4') }, run);
    const error = await recording.catch((thrown) => thrown);
    expect(readFileSync(join(root, 'out.mp4'), 'utf8')).toBe('earlier');
    expect(readdirSync(root).sort()).toEqual(['Scene.tsx', 'out.mp4']);
    throw error;
  }

  test('a page that crashes is given one more try, and then its scene is named', async () => {
    const crash = () => signalOwn(RENDERER, 'SIGKILL', others);
    const run = runWith({ 5: crash, 60: crash });
    await expect(failure(bar('red'), run)).rejects.toThrow(/^Scene 0 failed at .*\n.*crashed on this frame, twice/);
    expect(run.notices).toEqual(['The browser crashed, and is started again.']);
  });

  test('a dead encoder is named, and not the scene', async () => {
    const run = runWith({ 5: () => signalOwn(ENCODER, 'SIGKILL') });
    await expect(failure(bar('red'), run)).rejects.toThrow(/^ffmpeg .* was ended by SIGKILL.*finished work is kept/);
  });

  test('a stuck encoder holds the page back, and is then named', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    const noise = bar('red', `document.body.style.background = 'hsl(' + frame * 40 + ' 90% 50%)';`);
    const run = runWith({ 1: () => signalOwn(ENCODER, 'SIGSTOP') });
    const seen = { frames: 0, atMs: Number.POSITIVE_INFINITY };
    const onProgress = (event: ProgressEvent) => {
      run.onProgress(event);
      if (event.done > 2) Object.assign(seen, { frames: event.done, atMs: Date.now() });
    };
    const { error } = await hurried(failure(noise, { onProgress }), () => Date.now() - seen.atMs > 2000);
    expect(error.message).toMatch(/^ffmpeg .* did nothing for 20 s/);
    expect(seen.frames).toBeLessThan(240);
  });

  test('an endless loop is stopped after 30 s, with its scene and time', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    let isLooping = false;
    const run = runWith({ 12: () => (isLooping = true) });
    const { error, seconds } = await hurried(failure(bar('red', 'while (frame === 12);'), run), () => isLooping);
    expect(error.message).toMatch(/^Scene 0 failed at 0.5 s: .*Scene.tsx\n.*within 30 s/);
    expect(seconds).toBeGreaterThanOrEqual(28);
  });

  // Each stops by itself at about 1.5 GB, should the guard fail.
  test.each([
    ['buffers', 'new Uint8Array(1e7).fill(1)'],
    ['the heap', 'new Array(1.25e6).fill(0.5)'],
  ])('a scene that fills %s is stopped and named', async (_, block) => {
    vi.spyOn(process, 'constrainedMemory').mockReturnValue(600e6);
    const greedy = bar(
      'red',
      `if (frame === 6) { for (window.kept = []; kept.length < 150; ) kept.push(${block}); for (;;); }`,
    );
    await expect(failure(greedy)).rejects.toThrow(/^Scene 0 failed at 0.25 s: .*\n.*had filled \d\.\d GB of memory/);
  });
});

test.runIf(process.platform === 'linux')('a full disk is named, even if ffmpeg exits with 0', async () => {
  const root = folderWith({ 'Scene.tsx': bar('red'), 'out.mp4': 'earlier' });
  const ffmpeg = join(folderWith({}), 'ffmpeg');
  // Linux has a device that is always full. The joined video goes there.
  const script = `#!/bin/bash
    [[ "$*" == *faststart* ]] || exec "${(await findFfmpeg()).path}" "$@"
    last="\${@: -1}"; echo half > "\${last#file:}"
    "${(await findFfmpeg()).path}" "\${@:1:$#-1}" file:/dev/full; exit 0`;
  writeFileSync(ffmpeg, script);
  chmodSync(ffmpeg, 0o755);
  vi.stubEnv('SCENEWRIGHT_FFMPEG', ffmpeg);
  const options = {
    input: join(root, 'Scene.tsx'),
    output: join(root, 'out.mp4'),
    durationMs: 100,
    size: { width: 64, height: 36 },
  };
  await expect(render(options)).rejects.toMatchObject({
    code: 'file-system',
    exitCode: 1,
    message: expect.stringContaining(`${root}: the disk is full`),
  });
  expect(readFileSync(options.output, 'utf8')).toBe('earlier');
  expect(readdirSync(root).sort()).toEqual(['Scene.tsx', 'out.mp4']);
});

test.runIf(process.platform === 'linux')(
  'a cache entry that finds the disk full names its folder, and is not kept',
  async () => {
    const folder = folderWith({});
    const write = async (path: string) => {
      await writeFile(path, 'half');
      await writeFile('/dev/full', 'the rest');
    };
    const error = await new CacheStore(folder).produce(write).catch(explainFailure);
    expect(error.message).toContain(`${folder}: the disk is full`);
    expect(readdirSync(folder)).toEqual([]);
  },
);

test('one run does not prune the cache under another, as make would under a render', async () => {
  const root = folderWith({ 'A.tsx': bar('red'), 'B.tsx': bar('blue') });
  const scenes = ['A.tsx', 'B.tsx'].map((file, n) => ({ file, startMs: n * 250, durationMs: 250, words: [] }));
  const cacheDir = join(root, '.cache');
  const prune = () => new CaptureSession({ cacheDir }).prune();
  const target = { output: join(root, 'out.mp4') };
  const { frames } = await openSession({ cacheDir }).record(
    loneScene(root, '', 0, { scenes }),
    target,
    runWith({ 7: prune }),
  );
  expect(frames).toBe(12);
  await prune();
  expect(readdirSync(join(cacheDir, 'capture'))).toEqual([]);
});
