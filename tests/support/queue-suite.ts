import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { FinalFailure, type Queue, type RunningTask } from '../../service/queue.ts';

type TextQueue = Queue<string, string>;

const until = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

async function untilAborted({ signal }: RunningTask<string>): Promise<never> {
  if (!signal.aborted) await once(signal, 'abort');
  throw signal.reason;
}

/** What every queue must do. Call it inside a `describe`. Opening a name again finds the tasks that were left in it. */
export function testQueue(openNamed: (name: string) => TextQueue | Promise<TextQueue>): void {
  const opened = new Set<TextQueue>();
  let name: string;
  let queue: TextQueue;
  const open = async () => {
    queue = await openNamed(name);
    opened.add(queue);
  };
  const close = (options?: { drain: boolean }) => {
    opened.delete(queue);
    return queue.close(options);
  };
  const reaches = (id: string, status: object) => until(async () => expect(await queue.get(id)).toMatchObject(status));

  beforeEach(() => {
    name = `queue-${randomUUID()}`;
    return open();
  });
  afterEach(async () => {
    for (const each of opened) await each.close();
    opened.clear();
  });

  it('runs each id once, oldest first, and keeps the results', async () => {
    for (const id of ['c', 'a', 'b']) expect(await queue.add(id, id)).toBe(true);
    expect(await queue.add('a', 'other')).toBe(false);
    expect(await queue.count()).toBe(3);
    const seen: string[] = [];
    queue.work(async ({ data }) => `${data}${seen.push(data)}`, { concurrency: 1 });
    await reaches('b', { state: 'done', result: 'b3' });
    expect(seen).toEqual(['c', 'a', 'b']);
    expect(await queue.add('a', 'again')).toBe(false);
    expect(await queue.count()).toBe(0);
    expect((await queue.list()).map(({ result }) => result).sort()).toEqual(['a2', 'b3', 'c1']);
    expect(await queue.get('unknown')).toBeUndefined();
  });

  it('runs as many at once as it is told, and shows their progress', async () => {
    for (const id of ['a', 'b', 'c']) await queue.add(id, id);
    queue.work(
      (task) => {
        task.setProgress(0.25);
        return untilAborted(task);
      },
      { concurrency: 2 },
    );
    for (const id of ['a', 'b']) await reaches(id, { state: 'running', progress: 0.25 });
    expect(await queue.get('c')).toMatchObject({ state: 'waiting' });
    expect(await queue.count()).toBe(3);
  });

  it('tries again after a doubling pause, unless the failure is final', async () => {
    const retry = { attempts: 3, backoffMs: 60 };
    for (const id of ['flaky', 'broken', 'final']) await queue.add(id, id, retry);
    const tries: { id: string; atMs: number }[] = [];
    queue.work(
      async ({ id, attempt }) => {
        tries.push({ id, atMs: Date.now() });
        if (id === 'flaky' && attempt === 2) return 'mended';
        throw new (id === 'final' ? FinalFailure : Error)(`try ${attempt}`);
      },
      { concurrency: 1 },
    );
    await reaches('flaky', { state: 'done', result: 'mended' });
    await reaches('broken', { state: 'failed', error: 'try 3' });
    await reaches('final', { state: 'failed', error: 'try 1' });
    const [first = 0, , third = 0] = tries.filter(({ id }) => id === 'broken').map(({ atMs }) => atMs);
    // Load can only lengthen a pause. Timers may round by a millisecond.
    expect(third - first).toBeGreaterThanOrEqual(60 + 120 - 4);
  });

  it('cancels a task that is waiting, running or done', async () => {
    for (const id of ['running', 'waiting', 'last']) await queue.add(id, id, { attempts: 3, backoffMs: 1 });
    const seen: string[] = [];
    queue.work(
      async (task) => {
        seen.push(task.id);
        return task.id === 'running' ? untilAborted(task) : task.data;
      },
      { concurrency: 1 },
    );
    await until(() => expect(seen).toEqual(['running']));
    for (const id of ['waiting', 'running', 'unknown']) await queue.cancel(id);
    await reaches('last', { state: 'done' });
    await queue.cancel('last');
    await until(async () => expect(await queue.list()).toEqual([]));
    expect(seen).toEqual(['running', 'last']);
    expect(await queue.add('last', 'anew')).toBe(true);
    await reaches('last', { result: 'anew' });
  });

  it('drains: the running task finishes, and the next is kept', async () => {
    for (const id of ['a', 'b']) await queue.add(id, id);
    const gate = new EventTarget();
    const released = once(gate, 'open');
    queue.work(({ signal }) => released.then(() => `aborted: ${signal.aborted}`), { concurrency: 1 });
    await reaches('a', { state: 'running' });
    const closing = close({ drain: true });
    gate.dispatchEvent(new Event('open'));
    await closing;
    await open();
    expect(await queue.get('a')).toMatchObject({ state: 'done', result: 'aborted: false' });
    expect(await queue.get('b')).toMatchObject({ state: 'waiting' });
  });

  it('hands a task that closing cut short to the next worker, with no try used up', async () => {
    await queue.add('a', 'a');
    queue.work(untilAborted, { concurrency: 1 });
    await reaches('a', { state: 'running' });
    await close();
    await open();
    queue.work(async ({ attempt }) => `try ${attempt}`, { concurrency: 1 });
    await reaches('a', { state: 'done', result: 'try 1' });
  });
}
