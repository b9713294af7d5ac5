import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { routes } from '../apps/studio/api.ts';
import { runFfmpeg } from '../capture/tools/run-ffmpeg.ts';
import { leftovers } from './support/leftovers.ts';
import { readPng, worstDifference } from './support/media.ts';
import { type ModelServer, startModelServer } from './support/model-servers.ts';
import { folderWith } from './support/scenes.ts';
import { LINES } from './support/scripted-agents.ts';
import { smallProject } from './support/small-project.ts';
import { openStudio, type TestStudio } from './support/studio.ts';

import { refusal } from './support/studio-replies.ts';

describe('the projects in outputs/', () => {
  const SCRIPT = `## Wind\n\n${LINES[0]}\n\n## Stone\n\n${LINES[1]}\n`;
  const DESIGN = `{ "formatVersion": 1, "elements": [
    { "type": "text", "id": "title",   "text": "Wind", "x": 900, "y": 400, "enter": { "at": "sails" } }
  ] }`;
  let root: string;
  let studio: TestStudio;
  let models: ModelServer;
  let id: string;
  const answers = {};
  const path = (file) => join(root, 'outputs', id, file);
  const read = (file) => readFileSync(path(file), 'utf8');
  const post = async (route, body = {}) => (await studio.ask(route(id), body)).json();
  const edit = async (edit, more = {}) =>
    post(routes.edits, { edit, versions: (await studio.session(id)).versions, ...more });
  const until = (test) => studio.until(test, id);
  const home = async () => (await studio.ask(routes.home)).json();
  const move = { type: 'move', scene: 0, element: 'title', dx: 10, dy: -20 };
  beforeAll(async () => {
    root = folderWith({ 'outputs/README.md': '', 'elsewhere/script.md': 'Private.' });
    symlinkSync(join(root, 'elsewhere'), join(root, 'outputs/linked'));
    models = await startModelServer('anthropic', ({ label, agent }) => answers[label] ?? answers[agent]);
    leftovers.push(() => models.close());
    const env = Object.fromEntries(Object.keys(models.env).map((name) => [name, undefined]));
    studio = await openStudio(['--size', '320x180', '--fps', '4'], { cwd: root, env });
  });

  it('makes one from a script, with sound and cues, and lists it', async () => {
    expect(await home()).toMatchObject({ projects: [], whyNoModel: expect.stringContaining('.env') });
    expect(await refusal(studio.ask(routes.make, { prompt: 'Mills' }))).toEqual([400, 'no-model']);
    expect(await refusal(studio.ask(routes.session('linked')))).toEqual([404, 'not-found']);
    ({ id } = await (await studio.ask(routes.make, { script: SCRIPT, scriptName: 'Mills.md', style: 'neon' })).json());
    const { job, scenes, style, waveformUrl } = await until((now) => now.job.status !== 'running' && now.waveformUrl);
    expect([id, job.status, style, scenes.map(({ narration }) => narration)]).toEqual(['mills', 'done', 'neon', LINES]);
    const { peaks, stepMs } = await (await studio.ask(waveformUrl)).json();
    expect([Math.max(...peaks) > 0.2, peaks.at(-1)]).toEqual([true, 0]);
    expect(peaks.length * stepMs).toBeCloseTo(scenes[1].startMs + scenes[1].durationMs, -2);
    expect((await home()).projects).toMatchObject([{ id, scenes: 2, isBusy: false }]);
  });

  it('compiles a design that is saved, and names the line of its fault', async () => {
    writeFileSync(path('design/scene-0.json'), DESIGN.replace('"sails"', '"sails", "from": "nobody"'));
    const { problems } = await until(({ problems }) => problems.length > 0);
    expect(problems).toMatchObject([{ code: 'invalid-design', file: 'design/scene-0.json', line: 2 }]);
    writeFileSync(path('design/scene-0.json'), DESIGN);
    const { scenes } = await until(({ problems }) => problems.length === 0);
    const timeMs = scenes[0].words.find(({ text }) => text === 'sails').startMs;
    expect(scenes[0].cues).toEqual([{ element: 'title', action: 'enter', word: 'sails', timeMs }]);
    expect(read('scenes/Scene0.tsx')).toContain('Wind');
  });

  it('saves edits into the design as it is written, and undoes and redoes them', async () => {
    const { versions, showKey } = await studio.session(id);
    await edit(move, { versions });
    const edited = await edit(
      { type: 'text', scene: 0, element: 'title', was: 'Wind', text: '{Gale} "9"' },
      { versions },
    );
    const saved = DESIGN.replace('"Wind", "x": 900, "y": 400', '"{Gale} \\"9\\"", "x": 910, "y": 380');
    expect([read('design/scene-0.json'), edited.undo]).toEqual([saved, 'Edit text of title']);
    await post(routes.undo);
    expect(await post(routes.undo)).toMatchObject({ showKey, redo: 'Move title' });
    expect(read('design/scene-0.json')).toBe(DESIGN);
    await post(routes.redo);
    expect((await post(routes.redo)).showKey).toBe(edited.showKey);

    writeFileSync(path('design/scene-0.json'), `${DESIGN}\n`);
    expect((await edit(move, { versions: edited.versions })).error.code).toBe('changed-on-disk');
    expect((await post(routes.undo)).error.code).toBe('changed-on-disk');
    expect(read('design/scene-0.json')).toBe(`${DESIGN}\n`);
  });

  it("asks before it discards the user's code, which undo brings back", async () => {
    const code = 'export default function Mine() { return null; }\n';
    writeFileSync(path('scenes/Scene0.tsx'), code);
    await until(({ scenes }) => scenes[0].author === 'user');
    expect((await edit(move)).error.code).toBe('would-discard-code');
    expect([read('design/scene-0.json'), read('scenes/Scene0.tsx')]).toEqual([`${DESIGN}\n`, code]);
    expect((await edit(move, { discardCode: true })).scenes[0].author).toBe('compiler');
    expect(read('scenes/Scene0.tsx')).toContain('910');
    expect([(await post(routes.undo)).scenes[0].author, read('scenes/Scene0.tsx')]).toEqual(['user', code]);
    await post(routes.redo);
  });

  it('voices and times new narration, and switches the style', async () => {
    const before = await studio.session(id);
    const text = 'The wind pushes on the blades of the mill, all day and all night long.';
    const { scenes, show, problems, notices } = await edit({ type: 'narration', scene: 0, text });
    expect([scenes[0].words.map((word) => word.text).join(' '), scenes[0].cues[0].word]).toEqual([text, 'blades']);
    expect([read('script.md'), problems]).toEqual([SCRIPT.replace(LINES[0], text), []]);
    expect(notices.filter(({ level }) => level === 'warning')).toEqual([]);
    expect(scenes[1].startMs).toBeGreaterThan(before.scenes[1].startMs);
    expect(show.soundUrl).not.toBe(before.show.soundUrl);
    expect([(await post(routes.undo)).show.plan, read('script.md')]).toEqual([before.show.plan, SCRIPT]);

    expect((await edit({ type: 'style', style: '../../other.json' })).error.code).toBe('unknown-style');
    expect((await edit({ type: 'style', style: 'pencil' })).show.plan.style.name).toBe('pencil');
    expect(JSON.parse(read('video.json')).style).toBe('pencil');
    writeFileSync(path('style.json'), '{ "palette": { "text": "#ffffff" } }');
    await until(({ styles }) => styles.at(-1).name === 'style.json');
    expect((await edit({ type: 'style', style: 'style.json' })).error.message).toContain('hard to read');
  });

  it('makes a folder that has only a script, once its fault is mended', async () => {
    id = 'by hand';
    mkdirSync(path(''));
    writeFileSync(path('script.md'), '');
    expect((await until(({ job }) => job.status === 'failed')).job.error.message).toContain('script.md');
    writeFileSync(path('script.md'), '---\nvoice: none\n---\nBees fly home.');
    expect((await until(({ job }) => job.status === 'done')).scenes).toMatchObject([{ narration: 'Bees fly home.' }]);
  });

  it('lists a project that it has never opened with a frame of its video', async () => {
    id = 'recorded';
    cpSync(await smallProject(), path(''), { recursive: true });
    const colors = 'color=red:320x180:10:d=1[a];color=blue:320x180:10:d=2[b];[a][b]concat';
    await runFfmpeg(['-v', 'error', '-filter_complex', colors, '-pix_fmt', 'yuv420p', `file:${path('video.mp4')}`]);
    const { posterUrl } = (await home()).projects.find((project) => project.id === id);
    const poster = await readPng(new Uint8Array(await (await studio.ask(posterUrl)).arrayBuffer()));
    expect([poster.width, worstDifference(poster.at(9, 9), [0, 0, 255]) < 8]).toEqual([320, true]);
  });

  it("shows a prompt's scenes as they arrive, resumes, keeps the coder's work, and revises", async () => {
    const design = (text) =>
      JSON.stringify({ elements: [{ type: 'text', id: 'title', text, x: 160, y: 90, role: 'display' }] });
    const plan = (narration) => ({ narration, idea: 'A mill works.', visual: 'A word.' });
    let release: () => void;
    Object.assign(answers, {
      writer: `# Mills\n\n${LINES.join('\n\n')}\n`,
      director: { hang: true },
      designer: design('Wind'),
      'scene-1-designer': new Promise((resolve) => {
        release = () => resolve(design('Stone'));
      }),
    });
    writeFileSync(
      join(root, '.env'),
      Object.entries(models.env)
        .map((pair) => pair.join('='))
        .join('\n'),
    );
    ({ id } = await (
      await studio.ask(routes.make, { prompt: 'outputs/mills', durationMs: 8000, voice: 'none' })
    ).json());
    await until(({ job }) => job.progress?.stage === 'direction' || job.status !== 'running');
    expect((await post(routes.cancel)).job.status).toBe('cancelled');
    for (const { error } of [await edit(move), await post(routes.export, { format: 'mp4' })])
      expect(error.code).toBe('not-made');
    const changeLedger = (change) => {
      const ledger = JSON.parse(read('ledger.json'));
      change(ledger);
      writeFileSync(path('ledger.json'), JSON.stringify(ledger));
    };
    // A small draft is quick to make.
    changeLedger(({ agents }) => Object.assign(agents, { quality: 'draft' }));
    writeFileSync(
      path('video.json'),
      JSON.stringify({ ...JSON.parse(read('video.json')), width: 320, height: 180, fps: 2 }),
    );
    answers.director = JSON.stringify({ scenes: LINES.map(plan) });
    await post(routes.resume);
    const arriving = await until(({ show, job }) => show || job.status !== 'running');
    expect([id, arriving.job.status, arriving.planned.map(({ isReady }) => isReady)]).toEqual([
      'outputs-mills',
      'running',
      [true, false],
    ]);
    expect((await edit(move)).error.code).toBe('project-busy');
    release();
    const made = await until(({ job }) => job.status !== 'running');
    expect([made.job.status, made.planned, made.scenes.length]).toEqual(['done', undefined, 2]);

    // A draft has no coder, so a scene is put down to one.
    changeLedger(({ files }) => {
      const [written] = files['scenes/Scene0.tsx'].written;
      Object.assign(written, { author: 'model', inputs: { ...written.inputs, maker: 'model test' } });
    });
    const code = read('scenes/Scene0.tsx');
    const calls = models.requests.length;
    expect((await edit(move)).error.message).toContain('code that the coder wrote');
    await edit({ type: 'style', style: 'pencil' });
    writeFileSync(path('design/scene-0.json'), design('Gale'));
    await until(({ notices }) => notices.some(({ message }) => /A model wrote .*Scene0/.test(message)));
    expect([read('scenes/Scene0.tsx'), models.requests.length]).toEqual([code, calls]);

    answers.director = JSON.stringify({ summary: 'It says Flour.', scenes: [{ scene: 1, note: 'Say Flour.' }] });
    answers['scene-1-designer'] = design('Flour');
    const original = read('design/scene-1.json');
    expect(await edit({ type: 'revise', scene: 1, instruction: 'Say Flour' })).toMatchObject({ undo: 'Revise' });
    expect(read('design/scene-1.json')).toContain('Flour');
    await post(routes.undo);
    expect(read('design/scene-1.json')).toBe(original);
  });
});
