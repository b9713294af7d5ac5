import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { FinalFailure, type Queue, type RunningTask } from '../../service/queue.ts';

export const ONCE = { attempts: 1, backoffMs: 0 };

export const until = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

export const reaches = (queue: Queue, id: string, status: object) =>
  until(async () => expect((await queue.list()).find((task) => task.id === id)).toMatchObject(status));

async function untilAborted({ signal }: RunningTask): Promise<never> {
  if (!signal.aborted) await once(signal, 'abort');
  throw signal.reason;
}

/** What every queue must do. Call it inside a `describe`. Opening a name again finds the tasks that were left in it. */
export function testQueue(openNamed: (name: string) => Queue): void {
  let name: string;
  let queue: Queue;
  beforeEach(() => {
    name = `queue-${randomUUID()}`;
    queue = openNamed(name);
  });
  afterEach(() => queue.close());

  it('runs each id once, oldest first', async () => {
    for (const id of ['c', 'a', 'b', 'a']) await queue.add(id, ONCE);
    const seen: string[] = [];
    queue.work(async ({ id }) => void seen.push(id), { concurrency: 1 });
    await reaches(queue, 'b', { state: 'done' });
    for (const id of ['a', 'd']) await queue.add(id, ONCE);
    await reaches(queue, 'd', { state: 'done' });
    expect(seen).toEqual(['c', 'a', 'b', 'd']);
    expect(await queue.list()).toHaveLength(4);
  });

  it('runs as many at once as it is told', async () => {
    for (const id of ['a', 'b', 'c']) await queue.add(id, ONCE);
    queue.work(untilAborted, { concurrency: 2 });
    for (const id of ['a', 'b']) await reaches(queue, id, { state: 'running' });
    expect(await queue.list()).toContainEqual({ id: 'c', state: 'waiting' });
  });

  it('tries again after a doubling pause, unless the failure is final', async () => {
    for (const id of ['flaky', 'broken', 'final']) await queue.add(id, { attempts: 3, backoffMs: 60 });
    const tries: { id: string; atMs: number }[] = [];
    queue.work(
      async ({ id, attempt }) => {
        tries.push({ id, atMs: Date.now() });
        if (id === 'flaky' && attempt === 2) return;
        throw new (id === 'final' ? FinalFailure : Error)(`try ${attempt}`);
      },
      { concurrency: 1 },
    );
    await reaches(queue, 'flaky', { state: 'done' });
    await reaches(queue, 'broken', { state: 'failed', error: 'try 3' });
    await reaches(queue, 'final', { state: 'failed', error: 'try 1' });
    const [first = 0, , third = 0] = tries.filter(({ id }) => id === 'broken').map(({ atMs }) => atMs);
    // Load can only lengthen a pause. Timers may round by a millisecond.
    expect(third - first).toBeGreaterThanOrEqual(60 + 120 - 4);
  });

  it('cancels a task that is waiting, running or done', async () => {
    for (const id of ['running', 'waiting', 'last']) await queue.add(id, { attempts: 3, backoffMs: 1 });
    const seen: string[] = [];
    queue.work(
      async (task) => {
        seen.push(task.id);
        if (task.id === 'running') await untilAborted(task);
      },
      { concurrency: 1 },
    );
    await until(() => expect(seen).toEqual(['running']));
    for (const id of ['waiting', 'running', 'unknown']) await queue.cancel(id);
    await reaches(queue, 'last', { state: 'done' });
    await queue.cancel('last');
    await until(async () => expect(await queue.list()).toEqual([]));
    await queue.add('last', ONCE);
    await reaches(queue, 'last', { state: 'done' });
    expect(seen).toEqual(['running', 'last', 'last']);
  });

  it('hands a task that closing cut short to the next worker, with no try used up', async () => {
    await queue.add('a', ONCE);
    queue.work(untilAborted, { concurrency: 1 });
    await reaches(queue, 'a', { state: 'running' });
    await queue.close();
    queue = openNamed(name);
    const attempts: number[] = [];
    queue.work(async ({ attempt }) => void attempts.push(attempt), { concurrency: 1 });
    await reaches(queue, 'a', { state: 'done' });
    expect(attempts).toEqual([1]);
  });
}
