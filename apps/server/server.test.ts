import dns from 'node:dns';
import { once } from 'node:events';
import { readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { DiskQueue } from '../../service/disk-queue.ts';
import { folderWith } from '../../tests/support/scenes.ts';
import { cardProject, clientOf, PATIENCE } from '../../tests/support/service-client.ts';
import { startReceiver } from '../../tests/support/webhook-receiver.ts';
import { startServer } from './start-server.ts';

const card = { id: 'card' };

/** Unless it is given a way to record, its jobs wait for ever. */
async function start(options = {}, record?) {
  const home = folderWith({ ...cardProject('root/card'), ...cardProject('root/.hidden'), ...cardProject('outside') });
  const root = join(home, 'root');
  const openJobQueue = (data) => Object.assign(new DiskQueue(join(data, 'queue')), !record && { work() {} });
  const events = [];
  const log = (_level, event, fields) => events.push({ event, ...fields });
  const server = await startServer(
    { root, port: 0, allowWebhooks: ['127.0.0.1'], ...options },
    { openJobQueue, record, log },
  );
  onTestFinished(server.close);
  return { ...clientOf(server.url), home, root, events };
}

afterEach(() => vi.unstubAllEnvs());

it('refuses bad requests by name, and queues none of them', async () => {
  const { call, home, root, url } = await start({ maxBodyBytes: 20_000, maxDurationMs: 10_000 });
  symlinkSync(join(home, 'outside'), join(root, 'link'), 'junction');
  const outside = ['../outside', join(home, 'outside'), 'link', '.hidden', '.', '..', 'card/../card', 'a\0', 'none'];
  const hook = (webhook) => ({ ...card, webhook: { url: 'http://127.0.0.1:1', ...webhook } });
  for (const [path, body, status, said] of [
    ...outside.map((id) => ['/render', { id }, 404, 'There is no project']),
    ['/render', '{"id":', 400, 'not valid JSON'],
    ['/render', `{"id":"card","inputProps":{"a":${'['.repeat(5000)}${']'.repeat(5000)}}}`, 400, 'nested'],
    ['/render', { ...card, inputProps: { width: 321 } }, 400, 'inputProps.width: got 321'],
    ['/render', { ...card, inputProps: { durationInFrames: 121 } }, 413, 'limit is 10 s'],
    ['/render', { ...card, inputProps: { text: 'x'.repeat(3e6) } }, 413, '20000 bytes'],
    ['/render', hook({ customData: { a: 'é'.repeat(508) } }), 400, 'under 1024 bytes'],
    ['/render', hook({ url: 'http://127.0.0.2:1' }), 400, 'not a public address'],
    ...['baseUrl', 'provider', 'OPENAI_BASE_URL', 'project', 'output', 'sources', 'music', 'allowHosts'].map(
      (field) => ['/make', { script: 'Hello.', [field]: 'x' }, 400, `${field}: unknown field`],
    ),
    ['/make', { script: 'Hello.', style: '../outside/video.json' }, 400, 'must be built in'],
    ['/make', { script: 'Hello.', voice: 'openai:http://127.0.0.1:1' }, 400, 'expected a voice'],
    ['/make', { script: 'Hello.', voice: 'rmz' }, 400, 'no voice called "rmz"'],
    ['/make', { script: 'It goes on and on. '.repeat(50) }, 413, 'at least'],
    ['/make', { prompt: 'Tides' }, 400, 'needs a model'],
    ['/make', {}, 400, 'either'],
    ['/render', undefined, 405, 'takes POST'],
    ['/videos/..%2F..%2Fcard%2Fvideo.json', undefined, 404, 'no such file'],
    ['/progress', { id: '__proto__' }, 200, 'There is no job'],
  ]) {
    expect(await call(path, body), said).toMatchObject({
      status,
      type: 'error',
      message: expect.stringContaining(said),
    });
  }
  const unmeasured = { method: 'POST', body: new Blob(['x'.repeat(30_000)]).stream(), duplex: 'half' };
  expect((await fetch(`${url}/render`, unmeasured)).status).toBe(413);
  expect((await call('/jobs')).jobs).toEqual([]);
  await expect(startServer({ root, port: 0 })).rejects.toThrow(/Another server/);
});

it('holds a burst to the limit, answers a repeat alike, and lists and cancels', async () => {
  const { call, submit } = await start({ maxQueue: 3 });
  const key = { 'Idempotency-Key': 'a' };
  const repeats = [
    { a: 1, b: 2 },
    { b: 2, a: 1 },
  ].map((inputProps) => submit('/render', { ...card, inputProps }, key));
  const [first, again] = await Promise.all(repeats);
  expect(again).toBe(first);
  expect((await call('/render', card, key)).status).toBe(409);
  const burst = await Promise.all(Array.from({ length: 6 }, () => call('/render', card)));
  expect(burst.map(({ status }) => status).sort()).toEqual([200, 200, 429, 429, 429, 429]);
  expect(burst.find(({ status }) => status === 429).headers.get('retry-after')).toBe('5');
  expect(await submit('/render', { ...card, inputProps: { a: 1, b: 2 } }, key)).toBe(first);
  expect(await call('/health')).toMatchObject({ ok: true, waiting: 3, running: 0 });

  expect(await call(`/jobs/${first}/cancel`, '')).toMatchObject({ state: 'cancelled' });
  expect(await call('/progress', { id: first })).toMatchObject({ type: 'error', message: 'The job was cancelled.' });
  const last = await submit('/render', card);
  const page = await call('/jobs?limit=3');
  expect(page.jobs[0].renderId).toBe(last);
  expect((await call(`/jobs?cursor=${page.next}`)).jobs).toMatchObject([{ renderId: first }]);
  expect((await call('/jobs?state=waiting')).jobs).toHaveLength(3);
});

it('does not start with a setting that could never work', async () => {
  await expect(start({ prices: 'absent.json' })).rejects.toMatchObject({ code: 'missing-file' });
  const unknown = Object.assign(new Error('getaddrinfo ENOTFOUND'), { code: 'ENOTFOUND' });
  const lookup = vi.spyOn(dns, 'lookup').mockImplementation((...call) => process.nextTick(call.at(-1), unknown));
  onTestFinished(() => lookup.mockRestore());
  await expect(start({ host: 'localhost' })).rejects.toMatchObject({ code: 'bad-host', exitCode: 2 });
});

it('checks Host and Origin', async () => {
  const { call, url } = await start({ allowOrigins: ['https://editor.test'] });
  const [response] = await once(get(`${url}/jobs`, { headers: { host: 'other.test' } }), 'response');
  expect(response.resume().statusCode).toBe(403);
  expect((await call('/render', card, { origin: 'https://other.test' })).status).toBe(403);
  const headers = { origin: 'https://editor.test', 'access-control-request-method': 'POST' };
  expect((await fetch(`${url}/render`, { method: 'OPTIONS', headers })).status).toBe(204);
  expect((await call('/render', {}, headers)).headers.get('access-control-allow-origin')).toBe(headers.origin);
});

it('needs its token on every route but health, and answers as its OpenAPI document says', async () => {
  vi.stubEnv('SCENEWRIGHT_TOKEN', '');
  await expect(start({ host: '0.0.0.0' })).rejects.toThrow(/needs a token/);
  vi.stubEnv('SCENEWRIGHT_TOKEN', 'open-sesame');
  const { url, call: stranger } = await start({ basePath: '/api/v1/' });
  const { call, submit } = clientOf(url, { authorization: 'Bearer open-sesame' });
  const api = await call('/openapi.json');
  expect(api.servers).toEqual([{ url: '/api/v1' }]);
  expect((await fetch(new URL('/health', url))).status).toBe(404);
  expect(Object.keys(api.paths)).toHaveLength(9);
  const id = await submit('/render', card);
  const bodies = { '/render': card, '/make': { script: 'Hello.' }, '/progress': { id } };
  for (const [path, item] of Object.entries(api.paths)) {
    const { responses, requestBody } = item.post ?? item.get;
    const request = [path.replace(/\{\w+\}/, id), item.post && (bodies[path] ?? '')];
    if (requestBody) z.fromJSONSchema(requestBody.content['application/json'].schema).parse(bodies[path]);
    expect((await stranger(...request, { authorization: 'Bearer open' })).status).toBe(path === '/health' ? 200 : 401);
    const { status, headers: _headers, ...reply } = await call(...request);
    expect(status, path).toBe(path.startsWith('/videos') ? 404 : 200);
    const { schema } = responses[status].content['application/json'];
    z.fromJSONSchema(schema.$ref ? api.components.schemas.Error : schema).parse(reply);
  }
});

it('stops a job that is cancelled or late, tells of each ending, and lets them expire', async () => {
  const receiver = await startReceiver();
  const [begun, stopped] = [[], []];
  const record = async ({ composition: { props }, target }, { signal, onProgress }) => {
    if (props.is === 'broken') throw new Error('No workers.');
    onProgress({ type: 'stage', stage: 'record', done: 1, total: 2 });
    begun.push(props.is);
    if (props.is !== 'good') throw await once(signal, 'abort').then(() => stopped.push(props.is));
    writeFileSync(target.output, 'video');
    return { durationMs: 500 };
  };
  const options = { expireMs: 500, webhookPrefix: 'X-Acme', publicOrigin: 'https://video.test' };
  const { call, submit, until, root, events } = await start(options, record);
  const render = (is) => submit('/render', { ...card, inputProps: { is }, webhook: { url: receiver.url } });
  const [unwanted, broken, good] = [await render('unwanted'), await render('broken'), await render('good')];
  await until(unwanted, (job) => job.progress === 0.5);
  process.kill(events.find(({ event }) => event === 'process-started').pid, 'SIGKILL');
  await vi.waitUntil(() => begun.filter((is) => is === 'unwanted').length === 2, PATIENCE);
  await call(`/jobs/${unwanted}/cancel`, '');
  await vi.waitUntil(() => stopped.length === 2, PATIENCE);
  await vi.waitUntil(async () => (await call('/jobs')).jobs.length === 0, PATIENCE);
  expect(['videos', 'scratch', 'jobs'].flatMap((name) => readdirSync(join(root, '.service', name)))).toEqual([]);

  const hasty = await start({ ...options, timeoutMs: 1 }, record);
  const late = await hasty.submit('/render', { ...card, inputProps: { is: 'late' }, webhook: { url: receiver.url } });
  await vi.waitUntil(() => receiver.about(late).length, PATIENCE);
  for (const [id, type, more] of [
    [good, 'success', { outputUrl: `https://video.test/videos/${good}.mp4` }],
    [broken, 'error', { errors: [{ message: 'No workers.' }] }],
    [unwanted, 'error', { errors: [{ name: 'cancelled' }] }],
    [late, 'timeout', {}],
  ]) {
    const headers = { 'x-acme-status': type, 'x-acme-mode': 'production', 'x-acme-signature': 'NO_SECRET_PROVIDED' };
    expect(receiver.about(id)).toMatchObject([{ headers }]);
    expect(JSON.parse(receiver.about(id)[0].body)).toMatchObject({ type, ...more });
  }
});
