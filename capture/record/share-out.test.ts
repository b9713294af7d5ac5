import { expect, test } from 'vitest';
import { planSegments } from '../../formats/timeline.ts';
import { pageCount } from './page-count.ts';
import { ShareOut } from './share-out.ts';

const scenes = [0, 1, 2, 3].map((index) => ({ startFrame: index * 110, frames: 120 }));
const segments = planSegments(scenes, 0, 450);

test('a second page starts at the middle scene, each goes on in order, and no segment is taken twice', () => {
  const share = new ShareOut(segments, scenes);
  const pages = [[share.take()], [share.take()]];
  while (pages.some((taken) => taken.at(-1))) {
    for (const taken of pages) if (taken.at(-1)) taken.push(share.take(taken.at(-1)));
  }
  expect(pages.map((taken) => taken.filter(Boolean).map((segment) => segment.scenes.join('>')))).toEqual([
    ['0', '0>1', '1', '1>2'],
    ['2', '2>3', '3'],
  ]);
});

test.each([
  ['a core and a half each', 1440, 1080, 8, 16, 6],
  ['one core', 1440, 1080, 1, 16, 1],
  ['a small container', 1440, 1080, 8, 1.5, 2],
  ['4K in the same', 1440, 2160, 8, 4, 2],
  ['too little to share', 100, 1080, 8, 16, 1],
])('pages: %s', (_, frames, height, cores, gigabytes, pages) => {
  const size = { width: (height * 16) / 9, height };
  expect(pageCount(frames, size, { cores, memoryBytes: gigabytes * 1e9 })).toBe(pages);
});
