import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../apps/server/start-server.ts';
import { batch, make, still, verifyWebhook } from '../../index.ts';
import { readRowState } from '../../pipeline/batch/batch-folder.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import { checkReplaceable } from '../../pipeline/show/publish/replace-folder.ts';
import { readPng, worstDifference } from '../support/media.ts';
import { folderWith } from '../support/scenes.ts';
import { clientOf } from '../support/service-client.ts';
import { startReceiver } from '../support/webhook-receiver.ts';

const FIXTURES = join(import.meta.dirname, 'fixtures/format-1');
const [DONE_JOB, OPEN_JOB] = ['1ee4ba6b-b8b6-4d1e-bfd6-23f31b74fe4f', '6c312bd5-85c7-4275-b344-835ec38f8f8f'];

const stored = Object.fromEntries(
  readdirSync(FIXTURES, { recursive: true })
    .filter((file) => statSync(join(FIXTURES, file)).isFile() && !file.endsWith('.DS_Store'))
    .map((file) => [file.replaceAll('\\', '/'), readFileSync(join(FIXTURES, file))]),
);

test('the fixtures are as they were written', () => {
  const hash = createHash('sha256');
  for (const file of Object.keys(stored).sort()) hash.update(file).update(stored[file]);
  expect(hash.digest('hex'), 'Users have files like these. Restore them, and change the code that reads them.').toBe(
    '294b696ddb71c58f2c32657ce3f513c155eb7a57f6c528d2bf92aa104785a731',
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

test("a batch's folder and a published one are known as ours", async () => {
  const { files } = JSON.parse(stored['site/show.json']);
  const root = folderWith({ ...stored, ...Object.fromEntries(files.map((file) => [`site/${file}`, ''])) });
  expect(checkReplaceable(join(root, 'site'))).toBe(join(root, 'site'));
  expect(readRowState(new ProjectFolder(join(root, 'batch/sun')))?.done?.result.title).toBe('sun');
  const settings = { size: { width: 320, height: 180 }, fps: 6, voice: 'none', until: 'scenes' };
  const { rows } = await batch({ input: join(root, 'rows.csv'), out: join(root, 'batch'), ...settings });
  expect(rows).toMatchObject([{ name: 'sun', status: 'done' }]);
});
