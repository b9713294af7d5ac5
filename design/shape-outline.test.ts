import { expect, test } from 'vitest';
import { centroid, ownCorners, shapeOutline } from './shape-outline.ts';

test('a polygon keeps its exact corners in any style, and its label sits at the centre of its area', () => {
  const corners = ownCorners({ shape: 'polygon' });
  expect(shapeOutline('polygon', { width: 400, height: 300 }, 24, corners)).toBe('M0 0L400 300L0 300Z');
  expect(centroid(corners).x).toBeCloseTo(1 / 3);
  expect(centroid(corners).y).toBeCloseTo(2 / 3);
});

test('a sector opens upwards from the centre of its box', () => {
  const [point, ...rim] = ownCorners({ shape: 'sector', degrees: 180 });
  expect(point).toEqual({ x: 0.5, y: 0.5 });
  expect([rim[0].x, rim.at(-1).x, Math.min(...rim.map(({ y }) => y))]).toEqual([0, 1, 0]);
  expect(centroid([point, ...rim]).y).toBeCloseTo(0.5 - 2 / (3 * Math.PI), 3);
});
