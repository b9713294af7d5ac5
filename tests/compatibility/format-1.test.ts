import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startServer } from '../../apps/server/start-server.ts';
import { readBaseline } from '../../evals/suite/baseline.ts';
import { readSuite } from '../../evals/suite/read-suite.ts';
import { batch, make, revise, still, verifyWebhook } from '../../index.ts';
import { readRowState } from '../../pipeline/batch/batch-folder.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import { checkReplaceable } from '../../pipeline/show/publish/replace-folder.ts';
import { DiskQueue } from '../../service/disk-queue.ts';
import { listen } from '../support/listener.ts';
import { readPng, worstDifference } from '../support/media.ts';
import { folderWith } from '../support/scenes.ts';
import { clientOf } from '../support/service-client.ts';
import { startReceiver } from '../support/webhook-receiver.ts';
import { stored } from './stored.ts';

const [DONE_JOB, OPEN_JOB] = ['1ee4ba6b-b8b6-4d1e-bfd6-23f31b74fe4f', '6c312bd5-85c7-4275-b344-835ec38f8f8f'];
const KILLED_JOB = '7e322197-1821-4332-888d-a6698e8f5be1';

test('the fixtures are as they were written', () => {
  const hash = createHash('sha256');
  for (const file of Object.keys(stored).sort()) hash.update(file).update(stored[file]);
  expect(hash.digest('hex'), 'Users have files like these. Restore them, and change the code that reads them.').toBe(
    'b471b5c441f28f2351fb9949bf4ea6a4d312547591eab1eef5f533ec2dfe8256',
  );
});

test("a project plays as it stands, and make keeps the user's files", async () => {
  const input = join(folderWith(stored), 'project');
  const output = join(input, '../frame.png');
  const last = JSON.parse(stored['project/video.json']).scenes.at(-1);
  await still({ input, output, atMs: last.startMs + 1000 });
  expect(worstDifference((await readPng(readFileSync(output))).at(5, 5), [255, 204, 0])).toBeLessThan(6);

  const { report } = await make({ input, until: 'scenes' });
  expect(report.scenes).toMatchObject([{ designer: 'user' }, { author: 'compiler' }, { author: 'user' }]);
  for (const file of ['script.md', 'design/scene-0.json', 'scenes/Scene2.tsx'])
    expect(readFileSync(join(input, file)), file).toEqual(stored[`project/${file}`]);
});

test('a project that models made keeps their work and its cost with no key, and its revision is undone', async () => {
  const input = join(folderWith(stored), 'prompted');
  const holds = (from, files) => {
    for (const file of files) expect(readFileSync(join(input, file), 'utf8'), file).toBe(String(stored[from + file]));
  };
  const work = ['script.md', 'direction.json', 'design/scene-0.json', 'design/scene-1.json', 'scenes/Scene0.tsx'];
  const { report } = await make({ input, until: 'scenes' });
  holds('prompted/', [...work, 'brief.json', 'style.json', 'assets/mill.svg']);
  expect(report.scenes).toMatchObject([
    { author: 'model' },
    { designer: 'model', repairs: 1, fallback: expect.stringContaining('refused') },
  ]);
  expect(report.usage).toMatchObject({ total: { calls: 14 }, thisRun: { calls: 0 } });
  const { scenes, audio } = JSON.parse(readFileSync(join(input, 'video.json'), 'utf8'));
  expect([scenes[0].durationMs, audio[0].file]).toEqual([5500, 'audio/music.mp3']);

  const { revision } = await revise({ input, undo: true, until: 'design' });
  expect(revision).toEqual({ instruction: 'Use barley', summary: 'The grain is barley.', scenes: [1] });
  holds('prompted/revisions/1/', work);
});

test('speech that was paid for is not bought again, and a saved reply is not lost', async () => {
  const [root, service] = [folderWith(stored), await listen()];
  vi.stubEnv('ELEVENLABS_API_KEY', '');
  vi.stubEnv('ELEVENLABS_BASE_URL', `http://${service.host}`);
  const words = join(root, 'spoken/narration/scene-0.json');
  rmSync(words);
  await make({ input: join(root, 'spoken'), until: 'voice' });
  expect([JSON.parse(readFileSync(words, 'utf8')).words, service.contacts]).toMatchObject([[{ text: 'Hi.' }], []]);

  // Once the writer's prompt has changed, the request is asked anew and the reply moves to `old/`.
  await make({ input: join(root, 'asked'), until: 'script' }).catch(({ code }) => expect(code).toBe('awaiting-reply'));
  const requests = join(root, 'asked/requests');
  const replies = readdirSync(requests, { recursive: true }).filter((file) => file.endsWith('.reply.md'));
  expect(replies.map((file) => readFileSync(join(requests, file)))).toEqual([stored['asked/requests/writer.reply.md']]);
});

test('a server answers for the stored jobs, finishes the open one and sends the pending webhook', async () => {
  const [root, receiver] = [folderWith(stored), await startReceiver()];
  const edit = (file, from, to) => writeFileSync(join(root, file), String(stored[file]).replace(from, to));
  edit(`service/jobs/${DONE_JOB}.json`, 'http://receiver.invalid/hook', receiver.url);
  edit(`service/queues/webhooks/${DONE_JOB}.json`, /"dueMs": \d+/, '"dueMs": 0');
  const options = { root, data: join(root, 'service'), port: 0, expireMs: Infinity, allowWebhooks: ['127.0.0.1'] };
  const server = await startServer(options, { log() {} });
  onTestFinished(server.close);
  const { call, until, ended } = clientOf(server.url);

  expect((await call('/jobs')).jobs.map(({ renderId }) => renderId)).toEqual([OPEN_JOB, DONE_JOB]);
  expect(await call('/progress', { id: DONE_JOB })).toMatchObject({ type: 'done', size: 10_340 });
  await until(DONE_JOB, () => receiver.seen.length);
  const [{ body, headers }] = receiver.seen;
  expect(JSON.parse(body)).toMatchObject({ type: 'success', customData: { lesson: 7 } });
  expect(verifyWebhook({ secret: 'fixture', body, signature: headers['x-scenewright-signature'] })).toBe(true);
  expect(await ended(OPEN_JOB)).toMatchObject({ state: 'done' });
});

test('a server that was killed keeps every ending, its files, and the webhook of the job that was running', async () => {
  const [root, receiver] = [join(folderWith(stored), 'served'), await startReceiver()];
  const record = `service/jobs/${KILLED_JOB}.json`;
  writeFileSync(join(root, record), String(stored[`served/${record}`]).replace(/http:[^"]+/, receiver.url));
  const options = { root, data: join(root, 'service'), port: 0, expireMs: Infinity, allowWebhooks: ['127.0.0.1'] };
  const openJobQueue = (data) => Object.assign(new DiskQueue(join(data, 'queues/jobs')), { work() {} });
  const server = await startServer(options, { log() {}, openJobQueue });
  onTestFinished(server.close);
  const { call, until } = clientOf(server.url);

  const { jobs } = await call('/jobs');
  expect(jobs).toMatchObject([
    { kind: 'make', state: 'waiting' },
    { state: 'cancelled' },
    { state: 'failed', error: { code: 'runtime-error' }, webhook: { state: 'failed' } },
    { kind: 'make', state: 'done', webhook: { state: 'delivered' } },
  ]);
  for (const path of [jobs[3].url, ...Object.values(jobs[3].captions)])
    expect(Buffer.from(await (await fetch(server.url + path)).arrayBuffer())).toEqual(stored[`served/service${path}`]);
  await call(`/jobs/${KILLED_JOB}/cancel`, '');
  await until(KILLED_JOB, () => receiver.seen.length);
  const [{ body, headers }] = receiver.seen;
  expect(JSON.parse(body)).toMatchObject({ renderId: KILLED_JOB, customData: { lesson: 8 } });
  expect(verifyWebhook({ secret: 'fixture', body, signature: headers['x-scenewright-signature'] })).toBe(true);
});

test('a suite and its saved baseline are read', () => {
  const root = folderWith(stored);
  expect(readSuite(join(root, 'suite.json')).cases).toMatchObject([{ name: 'hi', size: '320x180' }]);
  expect(readBaseline(join(root, 'baseline.json'), ['hi']).cases).toMatchObject([{ score: 65.3 }]);
});

test("a batch's folder and a published one are known as ours", async () => {
  const { files } = JSON.parse(stored['site/show.json']);
  const root = folderWith({ ...stored, ...Object.fromEntries(files.map((file) => [`site/${file}`, ''])) });
  expect(checkReplaceable(join(root, 'site'))).toBe(join(root, 'site'));
  expect(readRowState(new ProjectFolder(join(root, 'batch/sun')))?.done?.result.title).toBe('sun');
  const settings = { size: { width: 320, height: 180 }, fps: 6, voice: 'none', until: 'scenes' };
  const { rows } = await batch({ input: join(root, 'rows.csv'), out: join(root, 'batch'), ...settings });
  expect(rows).toMatchObject([{ name: 'sun', status: 'done' }]);
  const again = await batch({ input: join(root, 'renders.csv'), out: join(root, 'renders'), dryRun: true });
  expect(again.rows).toMatchObject([{ name: 'red' }, { name: 'broken', status: 'pending' }, { status: 'invalid' }]);
});
