import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Page, TimeoutError } from 'puppeteer-core';
import { packageRoot } from '../../capture/package-root.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import { sceneSpans, totalFrames } from '../../formats/timeline.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import { readComposition } from '../../pipeline/project/read-composition.ts';
import { seededRandom } from '../../runtime/clock/seeded-random.ts';
import { percentile } from './figures.ts';
import { launchOrdinary } from './launch-ordinary.ts';
import type { Bench, Figure, FigureRow } from './row.ts';
import { runCommand } from './run-command.ts';
import { StageProbe } from './stage-probe.ts';

const EXAMPLES = ['binary-search', 'rocket-orbit', 'network-request', 'seasons'];
/** Long enough to take in a transition of each example. */
const PLAYED_S = 15;
const SEEKS = 10;
/** A viewer looks at one picture before seeking the next. */
const LOOK_MS = 1000;

/** `preview` of each example, opened for the first time, so its thumbnails and checks are being made meanwhile. */
export const studioRows: FigureRow[] = EXAMPLES.map((example) => ({
  name: `studio-${example}`,
  async measure(bench) {
    const project = join(bench.folder, `studio-${example}`);
    await cp(join(packageRoot, 'examples', example), project, { recursive: true });
    await runCommand([...bench.cli, 'make', project, '--provider', 'builtin', '--until', 'scenes'], {
      signal: bench.signal,
    });
    const browser = await launchOrdinary(['--autoplay-policy=no-user-gesture-required']);
    try {
      const page = await browser.newPage();
      await page.setViewport({ width: 1440, height: 900 });
      return await preview(project, page, bench);
    } catch (error) {
      if (!(error instanceof TimeoutError)) throw error;
      throw new ScenewrightError('no-picture', `The studio did not show the picture that was due. ${error.message}`);
    } finally {
      await browser.close();
    }
  },
}));

async function preview(project: string, page: Page, { cli: [program = '', ...cli], signal }: Bench): Promise<Figure[]> {
  const { scenes, fps } = readComposition(new ProjectFolder(project));
  const startMs = performance.now();
  const child = spawn(program, [...cli, 'preview', project, '--port', '0'], { stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = once(child, 'close');
  try {
    const url = await new Promise<string>((resolve, reject) => {
      let said = '';
      child.stderr.setEncoding('utf8').on('data', (text: string) => {
        said += text;
        const [found] = /http:\/\/127\.0\.0\.1:\d+\//.exec(said) ?? [];
        if (found) resolve(found);
      });
      closed.then(() => reject(new ScenewrightError('command-failed', `preview ended: ${said.trim()}`)), reject);
    });
    const [probe] = await Promise.all([StageProbe.attach(page), page.goto(url)]);
    return [
      { name: 'command to picture', value: (performance.now() - startMs) / 1000, unit: 's', atMost: 3 },
      ...(await play(probe, fps, signal)),
      ...(await seekAbout(probe, totalFrames(sceneSpans(scenes, fps)), signal)),
    ];
  } finally {
    child.kill();
    await closed;
  }
}

async function play(probe: StageProbe, fps: number, signal?: AbortSignal): Promise<Figure[]> {
  await sleep(LOOK_MS, undefined, { signal });
  await probe.send({ type: 'play' });
  await sleep(PLAYED_S * 1000, undefined, { signal });
  const timesMs = (await probe.until(PLAYED_S * fps, Number.MAX_SAFE_INTEGER)).slice(1).map(({ atMs }) => atMs);
  await probe.send({ type: 'pause' });
  const gapsMs = timesMs.slice(1).map((atMs, index) => atMs - (timesMs[index] ?? atMs));
  const shownFps = (gapsMs.length * 1000) / gapsMs.reduce((sum, gapMs) => sum + gapMs, 0);
  return [
    // Even with no frame lost, the rate is a little either side of the video's.
    { name: 'frames shown in playback', value: shownFps, unit: 'a second', atLeast: fps - 0.5 },
    { name: 'longest wait for a frame', value: Math.max(...gapsMs), unit: 'ms' },
  ];
}

async function seekAbout(probe: StageProbe, frames: number, signal?: AbortSignal): Promise<Figure[]> {
  const random = seededRandom(1);
  const firstMs: number[] = [];
  const exactMs: number[] = [];
  for (let count = 0; count < SEEKS; count++) {
    await sleep(LOOK_MS, undefined, { signal });
    const frame = Math.floor(random() * frames);
    await probe.send({ type: 'seek', frame });
    const [asked, ...drawn] = await probe.until(frame);
    const pictures = drawn.filter((picture) => picture.frame === frame);
    const sinceMs = (atMs = Number.NaN): number => atMs - (asked?.atMs ?? Number.NaN);
    firstMs.push(sinceMs(pictures[0]?.atMs));
    exactMs.push(sinceMs(pictures.find(({ isExact }) => isExact)?.atMs));
  }
  return [
    { name: 'seek to a picture, median', value: percentile(firstMs, 0.5), unit: 'ms' },
    { name: 'seek to a picture, slowest', value: Math.max(...firstMs), unit: 'ms', atMost: 300 },
    { name: 'seek to the exact one, median', value: percentile(exactMs, 0.5), unit: 'ms' },
    { name: 'seek to the exact one, slowest', value: Math.max(...exactMs), unit: 'ms', atMost: 2000 },
  ];
}
