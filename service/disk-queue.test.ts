import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ONCE, reaches, testQueue } from '../tests/support/queue-suite.ts';
import { folderWith } from '../tests/support/scenes.ts';
import { DiskQueue } from './disk-queue.ts';
import { MAX_TAKEOVERS } from './queue.ts';

const root = folderWith({});

describe('the embedded queue', () => {
  testQueue((name) => new DiskQueue(join(root, name)));
});

it('takes over a task whose process died, until that has happened too often', async () => {
  const folder = (life: number) => join(root, `life-${life}`);
  await new DiskQueue(folder(0)).add('a', ONCE);
  for (let life = 0; life < MAX_TAKEOVERS; life++) {
    const queue = new DiskQueue(folder(life));
    // A copy made while the task runs is what a killed process leaves.
    queue.work(async () => cpSync(folder(life), folder(life + 1), { recursive: true }), { concurrency: 1 });
    await reaches(queue, 'a', { state: 'done' });
  }
  expect(await new DiskQueue(folder(MAX_TAKEOVERS)).list()).toEqual([
    { id: 'a', state: 'failed', error: expect.stringContaining('died') },
  ]);
});

it("refuses a later release's task, and leaves it untouched", () => {
  const folder = folderWith({ 'a.json': '{"formatVersion": 2}' });
  expect(() => new DiskQueue(folder)).toThrow(/formatVersion 2/);
  expect(readFileSync(join(folder, 'a.json'), 'utf8')).toBe('{"formatVersion": 2}');
});
