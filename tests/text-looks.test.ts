import { beforeAll, expect, test } from 'vitest';
import { compileDesign } from '../design/compile/compile-design.ts';
import { context, designOf } from '../design/fixtures/designs.ts';
import type { ElementOf } from '../formats/design/design.ts';
import { type Picture, readPng } from './support/media.ts';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const size = { width: 1200, height: 720 };
const BLUE = '#0000ff';
const plate = { role: 'caption', text: '.', fill: BLUE, width: 500, height: 160 } as const;
const letters = { role: 'display', text: 'HIIIH', color: BLUE, width: 380, height: 200, y: 600 } as const;
const text = (id: string, fields: Omit<ElementOf<'text'>, 'type' | 'id'>) => ({ type: 'text', id, ...fields }) as const;

let picture: Picture;
beforeAll(async () => {
  const design = designOf(
    text('solid', { ...plate, container: 'solid', x: 300, y: 120 }),
    text('gradient', { ...plate, container: 'gradient', x: 900, y: 120 }),
    { type: 'shape', id: 'behind', shape: 'rectangle', color: '#000000', x: 300, y: 360, width: 400, height: 240 },
    text('frosted', { ...plate, container: 'frosted', fill: '#ffffff', x: 500, y: 360 }),
    text('plain', { ...letters, x: 200 }),
    text('shaded', { ...letters, look: 'gradient', x: 600 }),
    text('hollow', { ...letters, look: 'outline', x: 1000 }),
  );
  const root = folderWith({ 'Scene.tsx': await compileDesign(design, { ...context, size }) });
  picture = await readPng(await openSession().still(loneScene(root, 'Scene.tsx', 1000, size), 500));
});

const red = (x: number, y: number) => picture.at(x, y)[0];

/** How many pixels of a word's box are pure blue. */
function blueIn(centre: number, fromX = -190, toX = 190): number {
  let count = 0;
  for (let y = 500; y < 700; y++) {
    for (let x = centre + fromX; x < centre + toX; x++) count += Number(red(x, y) < 12 && picture.at(x, y)[2] > 243);
  }
  return count;
}

test('a solid container is one colour, and a gradient runs to another', () => {
  expect(picture.at(80, 120)).toEqual(picture.at(520, 120));
  expect(red(1120, 120) - red(680, 120)).toBeGreaterThan(40);
});

test('frosted glass shows what is behind it, with its edge blurred', () => {
  const [dark, light] = [red(420, 310), red(580, 310)];
  expect(light - dark).toBeGreaterThan(40);
  expect(red(496, 310)).toBeGreaterThan(dark + 8);
  expect(red(504, 310)).toBeLessThan(light - 8);
});

test('gradient letters end in another colour, and outlined ones are hollow', () => {
  expect(blueIn(200, 0)).toBeGreaterThan(1000);
  expect(blueIn(600, 0)).toBe(0);
  expect(blueIn(1000)).toBeGreaterThan(0);
  expect(blueIn(1000)).toBeLessThan(blueIn(200) * 0.8);
});
