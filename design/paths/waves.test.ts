import { expect, test } from 'vitest';
import { pathTrack } from './path-track.ts';
import { travelled, withStraightEnds } from './waves.ts';

const KINDS = ['sine-wave', 'zigzag'] as const;
const shape = { from: { x: 0, y: 0 }, to: { x: 800, y: 0 }, cycles: 2, amplitude: 50 };

test.each(KINDS)('a %s runs straight under its arrowheads', (kind) => {
  const { length, pointAt } = pathTrack(withStraightEnds({ kind, ...shape }, 30, 30));
  expect(pointAt(25 / length)).toEqual({ x: expect.closeTo(25), y: expect.closeTo(0) });
  expect(pointAt(1 - 25 / length)).toEqual({ x: expect.closeTo(775), y: expect.closeTo(0) });
});

test.each(KINDS)('the crests of a %s travel, and its ends stay', (kind) => {
  for (const byPx of [-60, 60, 460]) {
    const { pointAt } = pathTrack(travelled({ kind, ...shape }, byPx));
    const points = Array.from({ length: 801 }, (_, step) => pointAt(step / 800));
    const crest = points.filter(({ x }) => x > 300 && x < 700).reduce((top, one) => (one.y < top.y ? one : top));
    expect(Math.abs(crest.x - 500 - (byPx % 400))).toBeLessThan(4);
    expect(points.at(-1)).toEqual({ x: expect.closeTo(800), y: expect.closeTo(0) });
  }
});
