import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { captionBand } from '../design/frame-areas.ts';
import { type Picture, readFrames, readPng, worstDifference } from './support/media.ts';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const session = openSession();

describe('transitions', () => {
  // Each scene is one colour with a white mark in its top left quarter.
  const scene = (color: string) =>
    `export default () => <div className="h-full bg-[${color}]"><div className="absolute left-[60px] top-[30px] size-[20px] bg-white" /></div>;`;
  const root = folderWith({ 'Red.tsx': scene('#ff0000'), 'Blue.tsx': scene('#0000ff') });
  const [RED, BLUE, WHITE, MIXED] = [
    [255, 0, 0],
    [0, 0, 255],
    [255, 255, 255],
    [128, 0, 128],
  ];

  test.each([
    [
      'fade',
      6,
      [
        [160, 90, MIXED],
        [70, 40, WHITE],
      ],
    ],
    [
      'slide',
      6,
      [
        [150, 90, RED],
        [170, 90, BLUE],
        [230, 40, WHITE],
        [70, 40, RED],
      ],
    ],
    [
      'wipe',
      6,
      [
        [140, 90, BLUE],
        [180, 90, RED],
        [70, 40, WHITE],
      ],
    ],
    [
      'zoom',
      6,
      [
        [160, 90, MIXED],
        [76, 46, MIXED],
        [60, 34, WHITE],
      ],
    ],
    [
      'clock-wipe',
      6,
      [
        [170, 20, BLUE],
        [170, 160, BLUE],
        [150, 160, RED],
        [150, 20, RED],
      ],
    ],
    [
      'flip',
      5,
      [
        [160, 90, RED],
        [10, 90, [199, 203, 214]],
      ],
    ],
    [
      'flip',
      7,
      [
        [160, 90, BLUE],
        [310, 90, [199, 203, 214]],
      ],
    ],
  ] as const)('%s, on frame %i of 12', async (kind, frame, points) => {
    const scenes = [
      { file: 'Red.tsx', startMs: 0, durationMs: 750, words: [] },
      { file: 'Blue.tsx', startMs: 250, durationMs: 750, transition: { kind, durationMs: 500 }, words: [] },
    ];
    const composition = loneScene(root, '', 0, { scenes });
    composition.style = { ...composition.style, palette: { ...composition.style.palette, line: '#c7cbd6' } };
    await session.record(composition, { output: join(root, 'out.mp4') });
    const frames = await readFrames(join(root, 'out.mp4'));
    for (const [x, y, color] of points)
      expect(worstDifference(frames[6 + frame].at(x, y), color), `${x},${y}`).toBeLessThan(16);
    expect(frames[6].psnr(frames[0])).toBeGreaterThan(40);
    expect(worstDifference(frames[18].at(70, 40), WHITE)).toBeLessThan(8);
    expect(worstDifference(frames[18].at(310, 170), BLUE)).toBeLessThan(4);
  });
});

test('burned-in captions stay in their band, and the colour follows the spoken word', async () => {
  const words = ['</div>{x}', 'comes', 'first.'].map((text, index) => ({
    text,
    startMs: 500 + index * 500,
    endMs: 950 + index * 500,
  }));
  const root = folderWith({ 'Scene.tsx': 'export default () => <div className="h-full bg-white" />;' });
  const size = { width: 360, height: 640 };
  const composition = loneScene(root, '', 0, {
    ...size,
    captions: true,
    scenes: [{ file: 'Scene.tsx', startMs: 0, durationMs: 4000, words }],
  });
  const [before, first, second, third, after] = await Promise.all(
    (await session.stills(composition, [400, 600, 1100, 1600, 3900])).map(readPng),
  );

  const places = Array.from({ length: size.width * size.height }, (_, i) => [
    i % size.width,
    Math.floor(i / size.width),
  ]);
  const pixels = (picture: Picture, test: (color: number[]) => boolean) =>
    places.filter(([x, y]) => test(picture.at(x, y)));
  const drawn = (picture: Picture) => pixels(picture, (color) => Math.min(...color) < 250);
  const coloured = (picture: Picture) =>
    pixels(picture, (color) => Math.max(...color) - Math.min(...color) > 60).map(([x]) => x);

  expect([drawn(before), drawn(after)]).toEqual([[], []]);
  expect(drawn(first)[0][1]).toBeGreaterThanOrEqual(size.height - captionBand(size).height);
  const [left, middle, right] = [first, second, third].map(coloured);
  expect(left.length).toBeGreaterThan(100);
  expect(Math.max(...left)).toBeLessThan(Math.min(...middle));
  expect(Math.max(...middle)).toBeLessThan(Math.min(...right));
  expect(drawn(await readPng(await session.still({ ...composition, captions: false }, 600)))).toEqual([]);
});
