import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { routes } from '../apps/studio/api.ts';
import { readFrames, worstDifference } from './support/media.ts';
import { runCommand } from './support/run-command.ts';
import { folderWith } from './support/scenes.ts';
import { openStudio, type TestStudio } from './support/studio.ts';

import { refusal, statusOf } from './support/studio-replies.ts';

describe('a lone scene', () => {
  const scene = (word) => `import { size } from './parts/size.ts';
export default function Card() {
  return <p style={{ position: 'absolute', left: 250, top: 40, whiteSpace: 'nowrap', fontSize: size }}>${word}</p>;
}`;
  let root: string;
  let studio: TestStudio;
  const write = (file, text) => writeFileSync(join(root, 'work', file), text);
  beforeAll(async () => {
    root = folderWith({
      'outside.txt': 'private',
      'work/.env': 'private',
      'work/Card.tsx': scene('Far too long for the frame'),
      'work/parts/size.ts': 'export const size = 40;',
      'work/pictures/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      'tmp/keep': '',
    });
    symlinkSync(join(root, 'outside.txt'), join(root, 'work/link.txt'));
    const args = ['work/Card.tsx', '--size', '320x180', '--duration', '1', '--props', '{"name":"Ada"}'];
    studio = await openStudio(args, { cwd: root, env: { TMPDIR: join(root, 'tmp') } });
  });

  it('opens onto its show, and thumbnails and findings follow', async () => {
    expect(await (await studio.ask('/')).text()).toContain('<div id="studio">');
    const { kind, show, stageUrl, problems } = await studio.session();
    expect([kind, show.plan.scenes[0].frames, show.plan.props, problems]).toEqual(['scene', 24, { name: 'Ada' }, []]);
    expect(await (await fetch(stageUrl)).text()).toContain('studio-page.js');
    expect(await (await fetch(new URL(show.plan.scenes[0].moduleUrl, stageUrl))).text()).toContain('Far too long');

    const { findings, scenes } = await studio.until(({ findings }) => findings.status !== 'checking');
    expect(findings).toMatchObject({
      status: 'ready',
      items: expect.arrayContaining([expect.objectContaining({ rule: 'off-screen' })]),
    });
    const png = Buffer.from(await (await studio.ask(scenes[0].thumbnails[0].url)).arrayBuffer());
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([480, 270]);
  });

  it('answers only its own page, and serves nothing hidden or outside the folder', async () => {
    const { stageUrl } = await studio.session();
    const foreign = [
      { host: 'example.com' },
      { origin: new URL(stageUrl).origin },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
    ];
    for (const headers of foreign) expect(await statusOf(studio.url, routes.home, headers)).toBe(403);
    expect(await statusOf(stageUrl, '/studio.html', { host: 'example.com' })).toBe(403);
    expect(await statusOf(stageUrl, '/files/pictures/dot.svg')).toBe(200);
    for (const path of [
      '/.env',
      '/files/.env',
      '/files/link.txt',
      '/files/..%2Foutside.txt',
      '/converted/..%2Foutside.txt',
    ]) {
      expect(await statusOf(stageUrl, path), path).toBe(403);
    }
    for (const path of [routes.home, '/../outside.txt']) expect(await statusOf(stageUrl, path)).toBe(404);
    for (const path of ['/Card.tsx', '/..%2F..%2Fpackage.json', routes.session('../work'), '/api/nothing']) {
      expect(await statusOf(studio.url, path), path).toBe(404);
    }
    const form = fetch(new URL(routes.cancel(studio.id), studio.url), { method: 'POST', body: '{}' });
    expect(await refusal(form)).toEqual([415, 'bad-content-type']);
    expect(await refusal(studio.ask(routes.export(studio.id), { format: 'exe' }))).toEqual([400, 'bad-request']);
    expect(await refusal(studio.ask(routes.make, { script: 'Hello.' }))).toEqual([400, 'bad-request']);
  });

  it('follows saves, and names the file and line of an error until it is fixed', async () => {
    const events = (await studio.ask(routes.events(studio.id))).body.pipeThrough(new TextDecoderStream());
    const first = await studio.session();
    write('parts/size.ts', '\nexport const size = ;');
    let heard = '';
    for await (const chunk of events) {
      heard += chunk;
      if (heard.includes('build-error')) break;
    }
    const broken = await studio.session();
    expect([broken.problems, broken.showKey]).toMatchObject([[{ file: 'parts/size.ts', line: 2 }], first.showKey]);
    write('parts/size.ts', 'export const size = 20;');
    const mended = await studio.until(({ problems, showKey }) => problems.length === 0 && showKey !== first.showKey);
    await fetch(new URL('files/pictures/dot.svg', mended.stageUrl));
    write('pictures/dot.svg', '<svg xmlns="http://www.w3.org/2000/svg"><g/></svg>');
    await studio.until(({ showKey }) => showKey !== mended.showKey);

    const url = new URL(mended.show.plan.scenes[0].moduleUrl, mended.stageUrl);
    const before = (await (await fetch(url)).text()).split('Far too')[0].split('\n');
    const place = `${before.length}:${before.at(-1).length}`;
    const fault = { scene: 0, phase: 'play', timeMs: 500, message: 'Oops', stack: `at Card (${url}:${place})` };
    expect(await (await studio.ask(routes.fault(studio.id), fault)).json()).toMatchObject({
      file: 'Card.tsx',
      line: 3,
    });
  });

  it('takes props, and uploads that replace nothing', async () => {
    const upload = async (name) =>
      (await (await fetch(new URL(routes.upload(studio.id, name), studio.url), { method: 'POST', body: name })).json())
        .path;
    expect([await upload('../../.my logo.PNG'), await upload('my logo.png')]).toEqual([
      'assets/my-logo.png',
      'assets/my-logo-2.png',
    ]);
    expect(readFileSync(join(root, 'work/assets/my-logo.png'), 'utf8')).toBe('../../.my logo.PNG');
    const send = (route, body) => fetch(new URL(route, studio.url), { method: 'POST', body });
    expect(await refusal(send(routes.upload(studio.id, 'a.png'), new Blob()))).toEqual([400, expect.any(String)]);
    expect(readdirSync(join(root, 'work/assets')).sort()).toEqual(['my-logo-2.png', 'my-logo.png']);
    const script = await send(
      routes.script('old.txt'),
      Buffer.from('We met at the caf\xe9 by the sea, and talked.', 'latin1'),
    );
    expect(await script.json()).toEqual({ script: 'We met at the café by the sea, and talked.' });
    const { show } = await (await studio.ask(routes.props(studio.id), { props: { name: 'Bo' } }, 'PUT')).json();
    expect(show.plan.props).toEqual({ name: 'Bo' });
  });

  it('exports with progress to a download, one job at a time, and cancels', async () => {
    const start = () => studio.ask(routes.export(studio.id), { format: 'mp4', size: { width: 160, height: 90 } });
    expect((await (await start()).json()).job).toMatchObject({ kind: 'export', status: 'running' });
    expect(await refusal(start())).toEqual([409, 'project-busy']);
    expect((await (await studio.ask(routes.cancel(studio.id), {})).json()).job.status).toBe('cancelled');
    await start();
    const { job } = await studio.until(({ job }) => job.status !== 'running');
    expect(job).toMatchObject({ status: 'done', progress: { stage: expect.any(String) } });
    const reply = await studio.ask(job.download.url);
    const video = Buffer.from(await reply.arrayBuffer());
    expect(reply.headers.get('content-disposition')).toContain('attachment; filename="Card.mp4"');
    expect([video.toString('latin1', 4, 8), video.length]).toEqual(['ftyp', job.download.bytes]);
    // The text begins at 250 px, so a scene that was laid out again at this size would not show it.
    writeFileSync(join(root, 'Card.mp4'), video);
    const [frame] = await readFrames(join(root, 'Card.mp4'));
    const isInked = (x) => [24, 26, 28, 30].some((y) => worstDifference(frame.at(x, y), frame.at(0, 0)) > 60);
    expect([...Array(frame.width).keys()].find(isInked)).toBeCloseTo(125, -1);
  });

  it('explains a taken port and a bad path', async () => {
    const run = (...args) => runCommand(['preview', ...args], { cwd: root });
    const { port } = new URL(studio.url);
    const failure = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
    expect(await run('work/Card.tsx', '--port', port)).toMatchObject(failure(`Port ${port} is in use`));
    expect(await run('work/Cart.tsx')).toMatchObject(failure('Did you mean'));
    expect(await run('work')).toMatchObject(failure('is not a project'));
    expect(await run('outside.txt')).toMatchObject(failure('neither a project folder nor'));
  });

  it('stops on Ctrl-C, with a page still listening, and leaves nothing behind', async () => {
    await studio.ask(routes.events(studio.id));
    const { status, stderr } = await studio.stop();
    expect([status, stderr]).toEqual([0, `The studio is at ${studio.url}\nPress Ctrl-C to stop it.\n`]);
    expect(readdirSync(join(root, 'tmp')).filter((name) => name.startsWith('scenewright-run'))).toEqual([]);
  });
});
