import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll, expect, it, vi } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';
import { verifyWebhook } from '../service/webhooks/signature.ts';
import { leftovers } from './support/leftovers.ts';
import { readFrames, worstDifference } from './support/media.ts';
import { type ModelServer, startModelServer } from './support/model-servers.ts';
import { greyPng } from './support/model-servers-fixture.ts';
import { folderWith } from './support/scenes.ts';
import { cardProject, clientOf, PATIENCE } from './support/service-client.ts';
import { startReceiver } from './support/webhook-receiver.ts';

const home = folderWith({
  ...cardProject('root/card'),
  ...cardProject('root/designed'),
  'root/designed/design/scene-0.json': '{}',
  'root/logo.png': greyPng(64, 64),
  'private.png': greyPng(64, 64),
  'private.json': '{"extends": "neon"}',
  'private.md': 'Not for strangers.',
});
const root = join(home, 'root');
let model: Pick<ModelServer, 'env'> & Partial<ModelServer>;
let server: Awaited<ReturnType<typeof serve>>;

async function serve() {
  const flags = '--root root --port 0 --base-path /api --concurrency 2 --allow-webhook 127.0.0.1'.split(' ');
  const child = spawn(process.execPath, [join(packageRoot, 'dist/apps/cli/main.js'), 'serve', ...flags], {
    cwd: home,
    env: { ...process.env, ...model.env },
  });
  leftovers.push(() => child.kill('SIGKILL'));
  const events = [];
  createInterface(child.stderr).on('line', (line) => events.push(JSON.parse(line)));
  const { url } = await vi.waitUntil(() => events.find(({ event }) => event === 'listening'), PATIENCE);
  return { ...clientOf(url), child, events };
}

async function download(id: string) {
  expect((await server.ended(id)).error).toBeUndefined();
  const { type, url, size } = await server.call('/progress', { id });
  expect([type, url]).toEqual(['done', `/api/videos/${id}.mp4`]);
  const address = new URL(url, server.url);
  const bytes = Buffer.from(await (await fetch(address)).arrayBuffer());
  expect(bytes.length).toBe(size);
  writeFileSync(join(home, 'seen.mp4'), bytes);
  return { address, bytes, frames: await readFrames(join(home, 'seen.mp4')) };
}

beforeAll(async () => {
  model = await startModelServer('anthropic', () => ({ status: 401 }));
  leftovers.push(model.close);
  server = await serve();
});

it('keeps accepted jobs and owed webhooks through kill -9, and renders each with its own props', async () => {
  const receiver = await startReceiver();
  receiver.status = 503;
  const webhook = { url: receiver.url, secret: 's3cret', customData: { lesson: 'é' } };
  const props = { color: '#f00', width: 200, height: 200, fps: 30, durationInFrames: 20 };
  const asked = ['/render', { id: 'card', inputProps: props, webhook }, { 'Idempotency-Key': 'red' }];
  const red = await server.submit(...asked);
  const green = await server.submit('/render', {
    id: 'card',
    inputProps: { color: '#0f0', width: 160, durationInFrames: 3 },
  });
  const dropped = await server.submit('/render', { id: 'card', webhook });
  await server.call(`/jobs/${dropped}/cancel`, '');
  await server.until(dropped, (job) => job.webhook.attempts > 0);
  await server.until(red, (job) => job.progress > 0);

  server.child.kill('SIGKILL');
  await once(server.child, 'exit');
  receiver.status = 200;
  server = await serve();
  expect(await server.submit(...asked)).toBe(red);

  const square = await download(red);
  const small = await download(green);
  expect([square, small].map(({ frames }) => [frames.length, frames[0].width, frames[0].height])).toEqual([
    [20, 200, 200],
    [3, 160, 90],
  ]);
  for (const frame of square.frames) expect(worstDifference(frame.at(195, 195), [255, 0, 0])).toBeLessThan(8);
  for (const frame of small.frames) expect(worstDifference(frame.at(80, 45), [0, 255, 0])).toBeLessThan(8);
  expect(readdirSync(join(root, 'card')).sort()).toEqual(['Card.tsx', 'video.json']);
  const part = await fetch(square.address, { headers: { range: 'bytes=4-11' } });
  expect([part.status, Buffer.from(await part.arrayBuffer())]).toEqual([206, square.bytes.subarray(4, 12)]);
  expect((await server.call(`/jobs/${red}/cancel`, '')).status).toBe(409);

  for (const id of [red, dropped]) await server.until(id, (job) => job.webhook.state === 'delivered');
  const tries = receiver.about(dropped);
  expect([tries[0].status, tries.at(-1).status, tries.at(-1).body]).toEqual([503, 200, tries[0].body]);
  const { body, headers } = receiver.about(red).at(-1);
  expect(JSON.parse(body)).toMatchObject({ type: 'success', customData: { lesson: 'é' } });
  expect(verifyWebhook({ secret: 's3cret', body, signature: headers['x-scenewright-signature'] })).toBe(true);
  expect(readFileSync(join(root, `.service/jobs/${red}.json`), 'utf8') + JSON.stringify(server.events)).not.toContain(
    's3cret',
  );
});

it('puts bars around a designed project in a frame of another shape, and says so', async () => {
  const id = await server.submit('/render', {
    id: 'designed',
    inputProps: { width: 160, height: 160, durationInFrames: 2 },
  });
  const [frame] = (await download(id)).frames;
  expect(worstDifference([...frame.at(80, 5), ...frame.at(80, 80)], [0, 0, 0, 0, 0, 255])).toBeLessThan(8);
  expect((await server.ended(id)).notices).toMatchObject([{ message: expect.stringContaining('black bars') }]);
});

it('takes a prompt as words even if it names a file, and lets a script use only files in the root', async () => {
  const prompted = await server.submit('/make', { prompt: join(home, 'private.md') });
  expect((await server.ended(prompted)).state).toBe('failed');
  expect(model.requests[0].agent).toBe('writer');
  expect(JSON.stringify(model.requests)).toContain('private.md');
  expect(JSON.stringify(model.requests)).not.toContain('strangers');

  // With no model from here on, the built-in agents make the video.
  server.child.kill('SIGTERM');
  expect(await once(server.child, 'exit')).toEqual([0, null]);
  model = { env: {} };
  server = await serve();
  const images = ['logo.png', '../private.png', '%2e%2e/private.png', `<${join(home, 'private.png')}>`];
  const script = `---\nstyle: ../private.json\n---\nRain falls.\n\n${images.map((path) => `![](${path})`).join('\n\n')}`;
  const id = await server.submit('/make', { script, voice: 'none', size: { width: 320, height: 180 }, fps: 2 });
  expect((await download(id)).frames[0].width).toBe(320);
  const { notices, captions } = await server.ended(id);
  expect(notices.filter(({ message }) => /server's root/.test(message))).toHaveLength(4);
  expect(readdirSync(join(root, id, 'assets')).sort()).toEqual(['logo.png', 'manifest.json']);
  expect(await (await fetch(new URL(captions.vtt, server.url))).text()).toContain('Rain falls.');
});
