import { once } from 'node:events';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ONCE, reaches, testQueue, until } from '../../tests/support/queue-suite.ts';
import { describeWithRedis, redisForTests } from '../../tests/support/redis-server.ts';
import { MAX_TAKEOVERS } from '../queue.ts';
import { KEY_PREFIX, RedisLink } from './redis-link.ts';
import { RedisQueue } from './redis-queue.ts';

const PASSWORD = 'p@ss/word 1';

describeWithRedis('the queue on Redis', () => {
  let redis: Awaited<ReturnType<typeof redisForTests>>;
  let link: RedisLink;
  const address = (password: string, path = '') => `redis://:${password}@127.0.0.1:${redis.port}${path}`;
  beforeAll(async () => {
    redis = await redisForTests(['--requirepass', PASSWORD, '--appendonly', 'yes']);
    link = await RedisLink.open(address(encodeURIComponent(PASSWORD)), {});
  });
  afterAll(() => link.close());

  testQueue((name) => new RedisQueue(link, name));

  it('makes one task of an id that many add at once, and lets any of them cancel it', async () => {
    const queues = [0, 1, 2].map(() => new RedisQueue(link, 'many'));
    await Promise.all(queues.map((queue) => queue.add('a', ONCE)));
    expect(await queues[2].list()).toHaveLength(1);
    let signal: AbortSignal;
    queues[0].work(
      async (task) => {
        signal = task.signal;
        await once(signal, 'abort');
      },
      { concurrency: 1 },
    );
    await until(() => expect(signal).toBeDefined());
    await queues[1].cancel('a');
    await until(async () => expect(await link.client.keys(`${KEY_PREFIX}:*many:a`)).toEqual([]));
    expect(signal.aborted).toBe(true);
    await Promise.all(queues.map((queue) => queue.close()));
  });

  it('fails a task whose workers keep dying', async () => {
    const queue = new RedisQueue(link, 'deadly');
    await queue.add('a', ONCE);
    // Where BullMQ counts a job's takeovers. Real ones are in tests/farm.test.ts.
    await link.client.hset(`${KEY_PREFIX}:deadly:a`, 'stc', MAX_TAKEOVERS);
    queue.work(async () => {}, { concurrency: 1 });
    await reaches(queue, 'a', { state: 'failed', error: expect.stringContaining('died 5 times') });
    await queue.close();
  });

  it('says what is wrong with an address, and never shows the password', async () => {
    const faultOf = (text: string, env = {}) => RedisLink.open(text, env).then((opened) => opened.close(), String);
    const faults = [
      await faultOf(address('hunter2')),
      await faultOf(address('')),
      await faultOf(address('hunter2').replace('redis', 'http')),
      await faultOf(address('hunter2%')),
      await faultOf(address('', '/99'), { SCENEWRIGHT_REDIS_PASSWORD: PASSWORD }),
    ];
    const [login, form] = [/refused the login/, /expected redis:/].map((pattern) => expect.stringMatching(pattern));
    expect(faults).toEqual([login, login, form, form, expect.stringContaining('DB index')]);
    expect(faults.join()).not.toMatch(/hunter2|word 1/);
  });

  it('answers at once while Redis is away, and goes on when it is back', async () => {
    const queue = new RedisQueue(link, 'restarted');
    const gate = new EventTarget();
    const opened = once(gate, 'open');
    await queue.add('a', ONCE);
    queue.work(async () => void (await opened), { concurrency: 1 });
    await reaches(queue, 'a', { state: 'running' });
    await redis.kill();
    gate.dispatchEvent(new Event('open'));
    await expect(queue.add('b', ONCE)).rejects.toMatchObject({ code: 'redis-unreachable' });
    await expect(RedisLink.open(address('hunter2'), {})).rejects.toThrow(
      `Redis at redis://127.0.0.1:${redis.port} can't be reached (ECONNREFUSED)`,
    );
    await redis.start();
    await reaches(queue, 'a', { state: 'done' });
    await queue.add('c', ONCE);
    await reaches(queue, 'c', { state: 'done' });
    await queue.close();
  });
});
