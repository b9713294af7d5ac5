import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import { builtInStyles } from '../../design/styles/built-in-styles.ts';
import { videoSchema } from '../../formats/video.ts';
import { type MakeOptions, type MakeResult, make } from './make.ts';

const BEES = '## Bees\n\nA honey bee visits many flowers on every trip, and carries their pollen home to the hive.\n\n';
const RAIN = '## Rain\n\nWater rises from the sea as vapour, cools into a cloud, and falls again on the hills.\n';
const home = process.cwd();

function write(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}
const read = (file: string) => readFileSync(file, 'utf8');
const video = () => videoSchema.parse(JSON.parse(read('outputs/lesson/video.json')));
const warnings = ({ report }: MakeResult) => report.notices.flatMap((n) => (n.level === 'warning' ? [n.message] : []));
const makeScenes = (options: Partial<MakeOptions> = {}) =>
  make({ input: 'lesson.md', until: 'scenes', voice: 'none', ...options });

function changeTimes(): Record<string, number> {
  const files = readdirSync('outputs/lesson', { recursive: true, encoding: 'utf8' }).filter((file) =>
    /\w\.\w+$/.test(file),
  );
  return Object.fromEntries(files.map((file) => [file, statSync(join('outputs/lesson', file)).mtimeMs]));
}

beforeEach(() => {
  process.chdir(mkdtempSync(join(tmpdir(), 'scenewright-')));
  write('lesson.md', BEES + RAIN);
});
afterEach(() => {
  const scratch = process.cwd();
  vi.unstubAllEnvs();
  process.chdir(home);
  rmSync(scratch, { recursive: true });
});

describe('a second make', () => {
  it('rewrites only the report, and resumes with the stored settings', async () => {
    await makeScenes({ aspect: '9:16', fps: 30 });
    const before = changeTimes();
    await make({ input: 'outputs/lesson', until: 'scenes' });
    expect(changeTimes()).toEqual({ ...before, 'report.json': expect.any(Number) });
    expect(video()).toMatchObject({ width: 1080, height: 1920, fps: 30, voice: 'none' });
  });

  it('re-times for a new voice, and keeps a design that hangs on words', async () => {
    const design = JSON.stringify({ elements: [{ type: 'text', id: 'bee', text: 'Bee', enter: { at: 'bee' } }] });
    await makeScenes();
    write('outputs/lesson/design/scene-0.json', design);
    const silent = video();
    await makeScenes();
    const { report } = await makeScenes({ voice: 'slt' });
    expect(report.scenes[0]).toMatchObject({ designer: 'user', author: 'compiler' });
    expect(read('outputs/lesson/scenes/Scene0.tsx')).toContain('Bee');
    expect(video().scenes[1]?.startMs).not.toBe(silent.scenes[1]?.startMs);
    expect(video().audio.map(({ startMs }) => startMs)).toEqual(video().scenes.map(({ startMs }) => startMs));
    await makeScenes();
    expect(existsSync('outputs/lesson/narration/scene-0.wav')).toBe(false);
  });

  it("removes our leftovers and keeps the user's", async () => {
    await makeScenes();
    write('outputs/lesson/scenes/Scene1.tsx', '// mine');
    write('lesson.md', BEES);
    expect(warnings(await makeScenes())).toEqual([expect.stringContaining('Scene1.tsx is no longer in the video')]);
    expect(video().scenes).toHaveLength(1);
    expect(readdirSync('outputs/lesson/design')).toEqual(['scene-0.json']);
    expect(read('outputs/lesson/scenes/Scene1.tsx')).toBe('// mine');
  });

  it('follows an edited script.md and says so, until it is forced', async () => {
    await makeScenes();
    write('outputs/lesson/script.md', RAIN);
    expect(warnings(await makeScenes())).toEqual([expect.stringContaining('You edited')]);
    expect(video().scenes).toHaveLength(1);
    await makeScenes({ force: true });
    expect(video().scenes).toHaveLength(2);
    expect(read('outputs/lesson/.cache/replaced/script.md')).toBe(RAIN);
  });

  it('lets a flag, an edit to video.json and changed front matter each set the size in turn', async () => {
    write('lesson.md', `---\naspect: "1:1"\n---\n${BEES}`);
    await makeScenes({ aspect: '9:16' });
    await makeScenes();
    expect(video()).toMatchObject({ width: 1080, height: 1920 });
    write('outputs/lesson/video.json', JSON.stringify({ ...video(), width: 720, height: 1280 }));
    await makeScenes();
    expect(video()).toMatchObject({ width: 720, height: 1280 });
    write('lesson.md', `---\naspect: "16:9"\n---\n${BEES}`);
    await makeScenes();
    expect(video()).toMatchObject({ width: 1920, height: 1080 });
  });

  it('keeps a copy of a style file, so the project stands alone', async () => {
    write('brand.json', JSON.stringify({ ...builtInStyles.get('infographic'), name: 'brand' }));
    await makeScenes({ style: 'brand.json' });
    rmSync('brand.json');
    await makeScenes();
    expect(JSON.parse(read(join('outputs/lesson', video().style))).name).toBe('brand');
  });

  it('follows the style file that the front matter names, as it appears and changes', async () => {
    write('lesson.md', `---\nstyle: brand.json\n---\n${BEES}`);
    expect(warnings(await makeScenes({ until: 'script' }))).toEqual([expect.stringContaining('was ignored')]);
    for (const name of ['first', 'second']) {
      write('brand.json', JSON.stringify({ ...builtInStyles.get('infographic'), name }));
      await makeScenes({ until: 'script' });
      expect(JSON.parse(read(join('outputs/lesson', video().style))).name).toBe(name);
    }
    await makeScenes({ until: 'script', style: 'pencil' });
    await makeScenes({ until: 'script' });
    expect(video().style).toBe('pencil');
  });
});

describe('make refuses', () => {
  it('a newer file before it writes anything', async () => {
    await makeScenes();
    write('outputs/lesson/design/scene-1.json', '{"formatVersion": 2}');
    write('lesson.md', RAIN);
    const before = changeTimes();
    await expect(makeScenes()).rejects.toMatchObject({ code: 'newer-format', exitCode: 2 });
    expect(changeTimes()).toEqual(before);
  });

  it('broken designs, naming all of them', async () => {
    await makeScenes();
    write('outputs/lesson/design/scene-0.json', '{');
    write(
      'outputs/lesson/design/scene-1.json',
      '{"elements": [{"type": "connector", "id": "c", "from": "a", "to": "b"}]}',
    );
    await expect(makeScenes()).rejects.toThrow(
      /scene-0\.json is not valid JSON[\s\S]*scene-1\.json cannot be compiled/,
    );
  });

  it('to let two scripts of one name share a project', async () => {
    write('other/lesson.md', RAIN);
    const projectOf = async (input: string) => (await make({ input, until: 'script' })).project;
    const first = await projectOf('lesson.md');
    expect(await projectOf('other/lesson.md')).toBe(`${first}-2`);
    expect(await projectOf('other/lesson.md')).toBe(`${first}-2`);
    expect(await projectOf('lesson.md')).toBe(first);
  });

  it('a folder whose files it would replace', async () => {
    write('holiday/video.mp4', 'precious');
    await expect(makeScenes({ project: 'holiday' })).rejects.toMatchObject({ code: 'folder-in-use' });
    expect(readdirSync('holiday')).toEqual(['video.mp4']);
  });

  it.each<[object, RegExp]>([
    [{ input: 'lessno.md' }, /lessno\.md does not exist\. Did you mean lesson\.md\?/],
    [{ input: 'lesson' }, /Did you mean lesson\.md\?/],
    [{ input: 'my notes.txt' }, /my notes\.txt does not exist/],
    [{ input: './x' }, /x does not exist/],
    [{ input: 'Explain TCP/IP and Node.js' }, /three ways on/],
    [{ input: 'Why? '.repeat(200) }, /three ways on/],
    [{ input: 'Explain package.json' }, /If it is a prompt, end it with/],
    [{ input: 'this and/or that '.repeat(60_000) }, /The prompt is too long/],
    [{ input: '.' }, /not a Scenewright project/],
    [{ input: '.', project: 'elsewhere' }, /not a Scenewright project/],
    [{ voice: 'nobody' }, /no voice called "nobody"/],
    [{ style: 'infografic' }, /Did you mean "infographic"\?/],
    [{ size: { width: 321, height: 180 } }, /size: .*odd/],
    [{ size: { width: 320, height: 180 }, aspect: '1:1' }, /is not 1:1/],
    [{ fps: '24' }, /fps: got "24"; expected a number/],
    [{ voise: 'none' }, /Unknown option "voise"\. Did you mean "voice"\?/],
    [{ project: 'lesson.md/x' }, /lesson\.md is a file, not a folder/],
    [{ until: 'video', output: '.' }, /it is a folder/],
    [{ until: 'video', output: 'lesson.md' }, /it is the input/],
    [{ until: 'video', output: 'a.avi' }, /ends in \.mp4, \.webm, \.mov, \.gif or \.png/],
    [{ until: 'video', transparent: true }, /--transparent does not work with MP4/],
  ])('bad call %#, and leaves nothing behind', async (options, message) => {
    await expect(makeScenes(options)).rejects.toMatchObject({ exitCode: 2, message: expect.stringMatching(message) });
    expect(readdirSync('.')).toEqual(['lesson.md']);
  });
});

it('says that a budget leaves out hosted speech, before any is bought', async () => {
  vi.stubEnv('ELEVENLABS_API_KEY', 'unused');
  const isTold = async (options: Partial<MakeOptions>) =>
    warnings(await makeScenes({ provider: 'files', until: 'script', ...options })).some((text) =>
      text.includes('"elevenlabs" costs comes on top'),
    );
  expect(await isTold({ voice: 'elevenlabs' })).toBe(false);
  expect(await isTold({ voice: undefined, budgetUsd: 1 })).toBe(true);
  expect(await isTold({ voice: 'rms', budgetUsd: 1 })).toBe(false);
});

it("gives a scene that the voice can't say a silence, and fits the user's own sound in any format", async () => {
  write('lesson.md', '---\nlang: en\n---\nПривет, мир!');
  const [sound, flags] = ['outputs/lesson/narration/scene-0.wav', { voice: 'rms' }];
  expect(warnings(await makeScenes(flags))).toContainEqual(expect.stringContaining("can't pronounce"));
  await runFfmpeg(['-y', '-f', 'lavfi', '-i', 'sine=duration=9:sample_rate=8000', '-f', 'flac', sound], {});
  await makeScenes(flags);
  expect(video().scenes[0]?.durationMs).toBeCloseTo(9800, -2);
  write(sound, 'no sound');
  await expect(makeScenes(flags)).rejects.toThrow(/scene-0.wav can't be read as sound/);
});

it('goes on from a stop with the flags that the project forgets', async () => {
  const flags = { output: 'a $5.webm', transparent: true, allowHosts: ['*.a.example'] };
  await expect(make({ input: 'lesson.md', provider: 'files', ...flags })).rejects.toThrow(
    / make outputs.lesson -o .a \$5.webm. --transparent --allow-host "\*.a.example"$/,
  );
});

it.runIf(process.platform === 'linux')('refuses a folder that takes no files, even from root', async () => {
  await expect(makeScenes({ project: '/proc/lesson' })).rejects.toMatchObject({ code: 'unwritable-output' });
});

it('stops on abort, and the next run finishes the work', async () => {
  const stop = new AbortController();
  const onProgress: MakeOptions['onProgress'] = (event) =>
    event.type === 'stage' && event.stage === 'scenes' && stop.abort();
  await expect(makeScenes({ signal: stop.signal, onProgress })).rejects.toMatchObject({ name: 'AbortError' });
  expect((await makeScenes()).report.scenes.map(({ author }) => author)).toEqual(['compiler', 'compiler']);
});
