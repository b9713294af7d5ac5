import { expect, test } from 'vitest';
import { listSurface, readSnapshot } from '../../scripts/surface/list-surface.ts';

const [surface, promised] = [listSurface(), readSnapshot()];

test('nothing that was promised is removed or changed', () => {
  const broken = promised.filter((line) => !surface.includes(line));
  expect(broken, 'Users rely on these. Put them back, and add the new form beside the old.').toEqual([]);
});

test('all that is public is in the snapshot', () => {
  const added = surface.filter((line) => !promised.includes(line));
  expect(added, 'If these are to be kept for ever, run `npm run surface` and commit surface.txt.').toEqual([]);
});
