import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';
import { runFfmpeg } from '../capture/tools/run-ffmpeg.ts';
import type { Report } from '../formats/report.ts';
import { runCommand } from './support/run-command.ts';

const scratch = mkdtempSync(join(tmpdir(), 'scenewright cli-'));
const path = (file: string) => join(scratch, file);
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const SCRIPT = `## Bees
A honey bee visits many flowers on every trip.

<!-- check this \u001b[2J figure -->

## Rain
Water rises from the sea and cools into a cloud.

## Wind
Warm air climbs, and cold air rushes in below it.
`;

const flatScene = (color: string) =>
  `export default ({ currentTime, late }) => <div style={{ position: 'absolute', inset: 0, background: ${color} }} />;\n`;

function start(line: string, nodeArgs: string[] = []) {
  const args = [...nodeArgs, join(packageRoot, 'dist/apps/cli/main.js'), ...line.split(' ')];
  const child = spawn(process.execPath, args, { cwd: scratch });
  const text = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].on('data', (data) => {
      text[name] += data;
    });
  }
  return { child, text, ended: once(child, 'close').then(([status]) => ({ status, ...text })) };
}

const run = (line: string) => runCommand(line.split(' '), { cwd: scratch });

/** With `nodeArgs`, even none, the built command runs in a process of its own. */
async function succeed(line: string, nodeArgs?: string[]) {
  const ended = await (nodeArgs ? start(line, nodeArgs).ended : run(line));
  expect(ended.status, ended.stderr).toBe(0);
  return ended;
}

/** A letter for each frame: r, g or b if its centre is that pure colour, and - otherwise. */
async function hues(file: string): Promise<string> {
  const args = ['-i', path(file), '-an', '-vf', 'format=rgb24,crop=1:1', '-f', 'rawvideo', '-pix_fmt', 'rgb24', '-'];
  const pixels = [...(await runFfmpeg(args)).stdout];
  const frames = Array.from({ length: pixels.length / 3 }, (_, frame) => pixels.slice(frame * 3, frame * 3 + 3));
  const isPure = (rgb: number[]) => Math.max(...rgb) > 235 && rgb.filter((level) => level < 20).length === 2;
  return frames.map((rgb) => (isPure(rgb) ? 'rgb'[rgb.indexOf(Math.max(...rgb))] : '-')).join('');
}

const pngSize = (file: string) => [16, 20].map((offset) => readFileSync(path(file)).readUInt32BE(offset));

describe('a project', () => {
  let first: { stdout: string; stderr: string };
  const report = (): Report => JSON.parse(readFileSync(path('outputs/lesson/report.json'), 'utf8'));

  beforeAll(async () => {
    writeFileSync(path('lesson.md'), SCRIPT);
    first = await succeed('make lesson.md --size 320x180 --fps 4 -o new/folder/copy.mp4', []);
  });

  it('has a narrated video, captions and a sheet, and the run says what it did', async () => {
    expect(first.stdout).toMatch(/copy\.mp4 \([\d.]+ s\)\n$/);
    expect(first.stderr).toMatch(/Left out of the narration[\s\S]*No model was used/);
    expect(first.stderr).not.toContain('\u001b');
    expect(readdirSync(path('outputs/lesson'))).toEqual(
      expect.arrayContaining(['video.mp4', 'video.vtt', 'sheet.png']),
    );
    expect(readFileSync(path('outputs/lesson/video.srt'), 'utf8')).toContain('honey bee');
    expect(await hues('new/folder/copy.mp4')).toHaveLength(report().recording?.frames ?? -1);
    const sound = await runFfmpeg(['-i', path('new/folder/copy.mp4'), '-vn', '-af', 'volumedetect', '-f', 'null', '-']);
    expect(Number(/mean_volume: (\S+)/.exec(sound.stderr)?.[1])).toBeGreaterThan(-30);
  });

  it('is left alone by a second make, which loads nothing heavy', async () => {
    const hook = 'export const load = (url, context, next) => (process._rawDebug(url), next(url, context));';
    const asUrl = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;
    const tracer = asUrl(`import { register } from 'node:module'; register(${JSON.stringify(asUrl(hook))});`);
    const before = statSync(path('outputs/lesson/video.mp4')).mtimeMs;
    const { stdout, stderr } = await succeed('make lesson.md --json', ['--import', tracer]);
    expect(JSON.parse(stdout)).toMatchObject({ ok: true, report: { recording: { recorded: 0, reused: 5 } } });
    expect(statSync(path('outputs/lesson/video.mp4')).mtimeMs).toBe(before);
    expect(stderr).toContain('run-cli.js');
    expect(
      stderr.match(/(node_modules|vendor)\/\S*(vite|puppeteer|prettier|iconify|flite|compromise|remark)\S*/g),
    ).toBeNull();
  });

  it('records only an edited scene and its transitions again', async () => {
    const before = await hues('outputs/lesson/video.mp4');
    writeFileSync(path('outputs/lesson/scenes/Scene2.tsx'), flatScene("'lime'"));
    await succeed('make outputs/lesson');
    const { recording, scenes } = report();
    expect(recording?.segments.filter(({ cached }) => !cached).map((segment) => segment.scenes)).toEqual([[1, 2], [2]]);
    expect(scenes.map(({ author }) => author)).toEqual(['compiler', 'compiler', 'user']);
    const lastBody = recording?.segments.at(-1)?.frames ?? 0;
    expect(before.slice(-lastBody)).not.toBe('g'.repeat(lastBody));
    expect((await hues('outputs/lesson/video.mp4')).slice(-lastBody)).toBe('g'.repeat(lastBody));
  });

  it('gives a still of one of its scenes at another size, but not of another shape', async () => {
    await succeed('still outputs/lesson/scenes/Scene1.tsx --size 640x360');
    expect(pngSize('Scene1.png')).toEqual([640, 360]);
    const refused = await run('render outputs/lesson --size 200x200 -o square.mp4');
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('make outputs/lesson --size 200x200') });
  });
});

describe('a lone scene', () => {
  const render = 'render lone/A.tsx --size 64x64 --fps 4 -o lone/a.mp4';

  beforeAll(async () => {
    mkdirSync(path('lone'));
    writeFileSync(path('lone/A.tsx'), flatScene("currentTime < 1000 ? 'red' : late"));
    await succeed(`${render} --from 0.5 --to 1.75 --props {"late":"lime"}`);
  });

  it('is recorded in part, with props, and gets no cache beside it', async () => {
    expect(await hues('lone/a.mp4')).toBe('rrggg');
    expect(readdirSync(path('lone')).sort()).toEqual(['A.tsx', 'a.mp4']);
  });

  it('that throws exits 1 with its place, and leaves the earlier video', async () => {
    writeFileSync(path('lone/A.tsx'), flatScene("currentTime < 2000 ? 'red' : late.color"));
    const { status, stdout, stderr } = await start(`${render} --duration 3 --json`).ended;
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ ok: false, error: { code: 'runtime-error', line: 1, timeMs: 2000 } });
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(await hues('lone/a.mp4')).toBe('rrggg');
  });

  it.skipIf(process.platform === 'win32')('stops at Ctrl-C, and leaves the earlier video', async () => {
    writeFileSync(path('lone/A.tsx'), flatScene("'blue'"));
    const { child, text, ended } = start(`${render} --duration 3600`);
    await expect.poll(() => text.stderr, { timeout: 120_000 }).toContain('Recording');
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 130, stderr: expect.stringContaining('Stopped') });
    expect(readdirSync(path('lone')).sort()).toEqual(['A.tsx', 'a.mp4']);
    expect(await hues('lone/a.mp4')).toBe('rrggg');
  });
});

it.each([
  ['make scirpt.md', 'missing-file'],
  ['make photosynthesis', 'no-model'],
  ['make lesson.md --bogus', 'bad-usage'],
])('answers "%s" with status 2 and one JSON document', async (line, code) => {
  const { status, stdout } = await start(`${line} --json`).ended;
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, error: { code } });
});

it('finds the browser and ffmpeg with doctor', async () => {
  const { checks } = JSON.parse((await succeed('doctor --json', [])).stdout);
  expect(checks).toEqual(expect.arrayContaining([expect.objectContaining({ name: 'ffmpeg', ok: true })]));
});
