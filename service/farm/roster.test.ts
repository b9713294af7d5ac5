import { expect, it } from 'vitest';
import { choosePool, poolOf } from './roster.ts';

const card = (name: string, more = {}) => ({
  name,
  release: '1',
  equipment: 'A',
  concurrency: 1,
  isDraining: false,
  ...more,
});

it('gives a video to the largest pool of its own release, and says who is left out', () => {
  expect(choosePool([card('a'), card('b')], '1', 'redis')).toEqual({ pool: poolOf(card('a')) });
  const large = card('large', { equipment: 'B', concurrency: 3 });
  const newer = card('newer', { release: '2', concurrency: 9 });
  const leaving = card('leaving', { concurrency: 9, isDraining: true });
  expect(new Set([card('a'), large, newer].map(poolOf)).size).toBe(3);
  expect(choosePool([card('a'), newer, large, leaving], '1', 'redis')).toEqual({
    pool: poolOf(large),
    warning: expect.stringMatching(/1 and B record.*: a has Scenewright 1 and A; newer has Scenewright 2 and A\.$/),
  });
  expect(() => choosePool([newer], '1', 'redis')).toThrow(/No worker has Scenewright 1.*newer has Scenewright 2/);
  expect(() => choosePool([leaving], '1', 'redis://host')).toThrow('No worker is running on redis://host');
});
