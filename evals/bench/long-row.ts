import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packageRoot } from '../../capture/package-root.ts';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import { videoSchema } from '../../formats/video.ts';
import { countFrames } from './pictures.ts';
import { readProjectLength } from './project-length.ts';
import type { Bench, FigureRow } from './row.ts';
import { runCommand } from './run-command.ts';

const RATE = 8000;
const SEARCH_MS = 300;
const COMPARED_MS = 2000;

async function readSound(file: string, fromMs: number): Promise<Float32Array> {
  // After the input, `-ss` counts decoded samples, so a drift can't hide behind the file's index.
  const range = ['-ss', `${fromMs / 1000}`, '-t', `${(COMPARED_MS + 2 * SEARCH_MS) / 1000}`];
  const { stdout } = await runFfmpeg(['-i', file, '-vn', ...range, '-ac', '1', '-ar', `${RATE}`, '-f', 'f32le', '-']);
  return new Float32Array(new Uint8Array(stdout).buffer);
}

/** How far the last scene's narration is in the video from where `video.json` puts it. */
async function driftMs(project: string, output: string): Promise<number> {
  const { audio } = videoSchema.parse(JSON.parse(await readFile(join(project, 'video.json'), 'utf8')));
  const last = audio.findLast(({ role }) => role === 'narration');
  if (!last) return Number.NaN;
  const spoken = (await readSound(join(project, last.file), 0)).subarray(0, (COMPARED_MS * RATE) / 1000);
  const heard = await readSound(output, last.startMs - SEARCH_MS);
  const fits = Array.from({ length: (2 * SEARCH_MS * RATE) / 1000 }, (_, lag) =>
    spoken.reduce((sum, sample, index) => sum + sample * (heard[index + lag] ?? 0), 0),
  );
  return Math.abs((fits.indexOf(Math.max(...fits)) * 1000) / RATE - SEARCH_MS);
}

/** Records the one-minute example, said so many times over, with no cache. */
async function recordRepeated(times: number, { cli, folder, signal }: Bench) {
  const [project, script, output] = [join(folder, 'long'), join(folder, 'long.md'), join(folder, 'long.mp4')];
  const text = await readFile(join(packageRoot, 'examples/scripts/caching.md'), 'utf8');
  const body = text.replace(/^---.*?---\n/s, '');
  await writeFile(script, Array<string>(times).fill(body).join('\n'));
  await runCommand([...cli, 'make', script, '--project', project, '--provider', 'builtin', '--until', 'scenes'], {
    signal,
  });
  const render = [...cli, 'render', project, '--no-cache', '-o', output];
  const { seconds, peak } = await runCommand(render, { sampleMemory: true, signal });
  const { frames, fps } = await readProjectLength(project);
  if ((await countFrames(output)) !== frames)
    throw new ScenewrightError('wrong-picture', `It lacks its ${frames} frames.`);
  const drift = await driftMs(project, output);
  await rm(project, { recursive: true });
  return { seconds, megabytes: (peak?.bytes ?? Number.NaN) / 1e6, lengthSeconds: frames / fps, drift, fps };
}

/** Time and memory must grow no faster than the video, and the sound must not drift. */
export const longRow: FigureRow = {
  name: 'long',
  async measure(bench) {
    const short = await recordRepeated(1, bench);
    const long = await recordRepeated(10, bench);
    return [
      { name: 'length of the long video', value: long.lengthSeconds, unit: 's' },
      { name: 'time to record the short one', value: short.seconds, unit: 's' },
      { name: 'time, long over short', value: long.seconds / short.seconds, unit: '×', atMost: 11 },
      { name: 'peak memory, long', value: long.megabytes, unit: 'MB', atMost: 1500 },
      { name: 'peak memory, long over short', value: long.megabytes / short.megabytes, unit: '×', atMost: 1.3 },
      { name: 'drift of the last narration', value: long.drift, unit: 'ms', atMost: Math.floor(1000 / long.fps) },
    ];
  },
};
