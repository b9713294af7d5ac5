import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';
import { runFfmpeg } from '../capture/tools/run-ffmpeg.ts';
import { LoggingProcess } from '../evals/bench/logging-process.ts';
import { render } from '../pipeline/operations/render.ts';
import { thisRelease } from '../pipeline/parts/equipment.ts';
import { Roster } from '../service/farm/roster.ts';
import { newShelfName, shelfFiles } from '../service/farm/shelf.ts';
import { RedisLink } from '../service/redis/redis-link.ts';
import { openStorage } from '../service/storage/open-storage.ts';
import type { Storage } from '../service/storage/storage.ts';
import { startBucket } from './support/bucket-server.ts';
import { farmProjects, NEEDED_FILES } from './support/farm-projects.ts';
import { leftovers } from './support/leftovers.ts';
import { readSound } from './support/media.ts';
import { describeWithRedis, redisForTests } from './support/redis-server.ts';
import { runCommand } from './support/run-command.ts';
import { folderWith } from './support/scenes.ts';

const PASSWORD = 'secret-of-redis';
const until = <Result>(check: () => Result) => vi.waitFor(check, { timeout: 120_000, interval: 50 });

/** A digest of each decoded frame, and of the sound. */
async function contentsOf(path: string): Promise<string[]> {
  const { stdout } = await runFfmpeg(['-v', 'error', '-i', `file:${path}`, '-f', 'framemd5', 'pipe:1']);
  return stdout.toString().split('\n');
}

// One farm lives through all these tests, and loses its workers one by one.
describeWithRedis('a server and two workers that share only Redis and a bucket', () => {
  let root: string;
  let redis: Awaited<ReturnType<typeof redisForTests>>;
  let bucket: Awaited<ReturnType<typeof startBucket>>;
  let link: RedisLink;
  let storage: Storage;
  let flags: string[];
  let server: LoggingProcess;
  let url: string;
  let workers: LoggingProcess[];
  let local: string[];
  const abandoned = newShelfName(Date.now() - 2 * 3_600_000);
  const strangers = ['scenewright-1-holiday', newShelfName()];

  const start = (...args: string[]) => {
    const cwd = folderWith({});
    const command = [process.execPath, join(packageRoot, 'dist/apps/cli/main.js'), ...args, ...flags];
    const started = new LoggingProcess(command, { cwd, env: { ...process.env, ...bucket.env } });
    leftovers.push(() => started.stop('SIGKILL'));
    return started;
  };
  const post = async (path: string, body = {}) => {
    const headers = { 'content-type': 'application/json' };
    return (await fetch(url + path, { method: 'POST', headers, body: JSON.stringify(body) })).json();
  };
  const submit = async (id: string, inputProps = {}) => (await post('/render', { id, inputProps })).renderId;
  const ending = (id: string) =>
    until(async () => {
      const progress = await post('/progress', { id });
      expect(progress.type).not.toBe('progress');
      return progress;
    });
  const expectLocalVideo = async (id: string) => {
    const done = await ending(id);
    expect(done).toMatchObject({ type: 'done', url: expect.any(String) });
    writeFileSync(join(root, 'farm.mp4'), Buffer.from(await (await fetch(url + done.url)).arrayBuffer()));
    expect(await contentsOf(join(root, 'farm.mp4'))).toEqual(local);
  };
  const expectNoLeftovers = () =>
    until(async () => {
      expect((await storage.folders('')).sort()).toEqual(strangers.toSorted());
      expect(await link.client.keys('*scenewright-1*')).toEqual([]);
    });

  /** Resolves when a scene is waiting in the middle for a file, with what lets it go on. */
  const holdScene = () =>
    new Promise<{ video: string; release(): void }>((resolve) => {
      bucket.before = async (method, key) => {
        if (method !== 'GET' || !key.endsWith(shelfFiles.project('late.json'))) return;
        bucket.before = async () => {};
        await new Promise<void>((release) => resolve({ video: key.split('/')[1], release }));
      };
    });
  const count = (fields: object) => workers.flatMap((worker) => worker.logged({ ...fields })).length;

  beforeAll(async () => {
    root = farmProjects();
    [redis, bucket] = await Promise.all([
      redisForTests(['--requirepass', PASSWORD, '--appendonly', 'yes']),
      startBucket(),
    ]);
    const address = `redis://:${PASSWORD}@127.0.0.1:${redis.port}`;
    flags = ['--redis', address, '--storage', bucket.options.storage, '--s3-endpoint', bucket.options.s3Endpoint];
    [link, storage] = await Promise.all([RedisLink.open(address, {}), openStorage(bucket.options, bucket.env)]);
    for (const folder of [abandoned, ...strangers]) await storage.upload(`${folder}/a`, join(root, 'short/late.json'));

    workers = [0, 1].map(() => start('worker', '--concurrency', '1', '--takeover', '4'));
    server = start('serve', '--port', '0', '--root', root);
    const { output } = await render({ input: join(root, 'tides'), output: join(root, 'local.mp4'), cache: false });
    local = await contentsOf(output);
    url = (await server.until({ event: 'listening' })).url as string;
    await Promise.all(workers.map((worker) => worker.until({ event: 'ready' })));
  });
  afterAll(() => {
    link?.close();
    storage?.close();
  });

  it('gives the local frames and sound although Redis restarts, with its data and then without', async () => {
    expect(local.filter((line) => line.startsWith('0,'))).toHaveLength(48);
    const sound = await readSound(join(root, 'local.mp4'));
    for (const second of [0, 4])
      expect(Math.max(...sound.subarray(second * 48_000 + 9000).slice(0, 999))).toBeGreaterThan(0.1);

    let holding = holdScene();
    const id = await submit('tides');
    const { video, release } = await holding;
    await until(() => expect(count({ event: 'job-done', video })).toBe(3));
    await until(async () => expect((await post('/progress', { id })).progress).toBeGreaterThan(0.4));
    await redis.kill();
    await Promise.all(workers.map((worker) => worker.until({ event: 'redis-away' })));
    await redis.start();
    // Now the joining is held, since it would end the video before the second restart.
    holding = new Promise((resolve) => {
      bucket.before = async (_method, key) => {
        if (!key.endsWith(shelfFiles.video)) return;
        bucket.before = async () => {};
        await new Promise<void>((release) => resolve({ video, release }));
      };
    });
    release();
    const joining = await holding;
    expect(JSON.stringify(server.log)).not.toContain('queued again');
    await redis.kill();
    for (const name of readdirSync(redis.folder)) rmSync(join(redis.folder, name), { recursive: true });
    await redis.start();
    await until(() => expect(JSON.stringify(server.log)).toContain('queued again'));
    joining.release();
    await expectLocalVideo(id);

    const sent = bucket.uploads.filter((key) => key.includes(video)).map((key) => key.split('/')[2]);
    expect(sent.filter((name) => name.startsWith('file-')).sort()).toEqual(
      Object.keys(NEEDED_FILES).map(shelfFiles.project).sort(),
    );
    expect(sent.filter((name) => name.endsWith('-0.h264'))).toHaveLength(1);
    await expectNoLeftovers();
  });

  it("names a scene that fails by the user's own file, and tries it only once", async () => {
    const { message } = await ending(await submit('short', { failsAt: 2 }));
    expect(message).toMatch(/^Scene 0 failed at 1 s: (short\/)?scenes\/Long\.tsx:\d+:\d+\n.*no tide table/);
    expect(count({ event: 'job-failed' })).toBe(1);
    await expectNoLeftovers();
  });

  it('stops the worker of a video that is cancelled', async () => {
    const holding = holdScene();
    const id = await submit('short', { lateFrom: 2 });
    const { video, release } = await holding;
    await post(`/jobs/${id}/cancel`);
    await until(() => expect(count({ event: 'job-dropped', video })).toBe(1));
    release();
    await expectNoLeftovers();
  });

  it('gives the local frames and sound although a worker is killed in mid-scene, and leaves unlike workers out', async () => {
    const card = { name: 'old', release: thisRelease(), equipment: 'Chrome/99', concurrency: 1, isDraining: false };
    await new Roster(link).sign('old', card, 600_000);
    const holding = holdScene();
    const id = await submit('tides');
    const { video, release } = await holding;
    await new Roster(link).leave('old');
    const job = { video, job: 'part 3' };
    const holder = await until(() => workers.find((worker) => worker.logged(job).length > 0) ?? Promise.reject());
    await holder.stop('SIGKILL');
    release();
    await expectLocalVideo(id);
    workers.sort((worker) => (worker === holder ? 1 : -1));
    expect(workers[0].logged({ ...job, event: 'job-done' })).toHaveLength(1);
    expect(server.logged({ level: 'warning', renderId: id })[0].message).toMatch(
      /^Only the workers.*old has .*Chrome\/99/,
    );
    await expectNoLeftovers();
  });

  it('drains on SIGTERM in a batch, which then says that no worker is left', async () => {
    writeFileSync(join(root, 'rows.json'), JSON.stringify([{ name: 'a', project: 'short', props: { lateFrom: 2 } }]));
    const batch = (...more: string[]) =>
      runCommand(['batch', 'rows.json', '--out', 'out', '--json', ...flags, ...more], {
        cwd: root,
        env: { ...process.env, ...bucket.env },
      });
    const holding = holdScene();
    const running = batch('--patience', '1');
    const { video, release } = await holding;
    const [last] = workers;
    const ended = last.stop('SIGTERM');
    await last.until({ event: 'draining' });
    release();
    expect(await ended).toBe(0);
    expect(last.logged({ video }).map(({ event, job }) => `${event} ${job}`)).toEqual([
      'job-started part 0',
      'job-done part 0',
    ]);
    const first = await running;
    expect(JSON.parse(first.stdout).rows).toMatchObject([{ status: 'failed', error: { code: 'no-worker' } }]);
    const second = await batch('--patience', '0.1');
    expect(second.status).toBe(1);
    expect(second.stderr).toContain(`Error: No worker is running on redis://127.0.0.1:${redis.port}.`);
    await expectNoLeftovers();

    expect(await server.stop('SIGTERM')).toBe(0);
    const logs = [server, ...workers].flatMap(({ log }) => log);
    expect(logs.filter(({ line }) => line)).toEqual([]);
    expect(JSON.stringify([logs, first, second])).not.toContain('secret-of');
  });
});
