import { expect, test } from 'vitest';
import type { StagePlan } from '../../formats/stage-protocol.ts';
import { describeMoment } from './contact-sheet.ts';

test('a frame is numbered by its scene only among several, since one played alone may be any', () => {
  const labelAmong = (count: number) =>
    describeMoment({ fps: 10, scenes: Array(count).fill({}) } as StagePlan, { scene: 0, frame: 15 }).label;
  expect([labelAmong(1), labelAmong(2)]).toEqual(['1.5 s', '1.5 s · scene 0']);
});
