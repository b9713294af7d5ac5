import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pathSpecSchema } from '../../formats/design/path.ts';
import { distance } from '../figures/geometry.ts';
import { arbitraryOf } from '../fixtures/any-design.ts';
import { pathCurves } from './path-curves.ts';
import { pathD } from './path-d.ts';
import { pathTrack } from './path-track.ts';

const [from, to, center] = [
  { x: 0, y: 0 },
  { x: 200, y: 0 },
  { x: 0, y: 0 },
];
const at = (x: number, y: number) => ({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0) });

test('any path is unbroken, keeps its ends and its points, and is walked at an even pace', () => {
  const kinds = new Set<string>();
  const holds = fc.property(arbitraryOf(pathSpecSchema), (path) => {
    kinds.add(path.kind);
    expect(pathD(path)).toMatch(/^M[-\d. ]+(C[-\d. ]+)+$/);
    const curves = pathCurves(path);
    const gaps = curves.map(([start], index) => distance(curves[index - 1]?.[3] ?? start, start));
    expect(Math.max(...gaps)).toBeLessThanOrEqual(0.01);
    const { length, pointAt, isClosed } = pathTrack(path);
    if ('from' in path) {
      expect(distance(pointAt(0), path.from)).toBeLessThan(0.01);
      expect(distance(pointAt(1), path.to)).toBeLessThan(isClosed ? 1 : 0.01);
    }
    if (path.kind === 'spline') expect(curves.map(([start]) => start)).toEqual(path.points.slice(0, curves.length));
    const steps = Array.from({ length: 40 }, (_, step) => distance(pointAt(step / 41), pointAt((step + 1) / 41)));
    expect(Math.max(...steps)).toBeLessThanOrEqual(length / 41 + 1e-6);
  });
  fc.assert(holds, { seed: 3, numRuns: 150 });
  expect(kinds.size).toBe(13);
});

test('round paths start at the top, run clockwise and go round again', () => {
  const circle = pathTrack({ kind: 'circular', center, radius: 100 });
  expect(circle.length).toBeCloseTo(200 * Math.PI, 0);
  expect([0, 0.25, 2.5].map(circle.pointAt)).toEqual([at(0, -100), at(100, 0), at(0, 100)]);
  const tilted = pathTrack({ kind: 'elliptical', center, radiusX: 100, radiusY: 40, tilt: 90, sweep: -90 });
  expect([0, 1].map(tilted.pointAt)).toEqual([at(40, 0), at(0, -100)]);
  const spiral = pathTrack({ kind: 'spiral', center, fromRadius: 10, toRadius: 90, sweep: 450 });
  expect([0, 1].map(spiral.pointAt)).toEqual([at(0, -10), at(90, 0)]);
});

test('bends, heights and amplitudes are as given', () => {
  expect(pathTrack({ kind: 'arc', from, to, bend: 1 }).length).toBeCloseTo(100 * Math.PI, 0);
  expect(pathTrack({ kind: 'arc', from, to, bend: 1 }).pointAt(0.5)).toEqual(at(100, -100));
  expect(pathTrack({ kind: 'arc', from, to, bend: -0.5 }).pointAt(0.5)).toEqual(at(100, 50));
  expect(pathTrack({ kind: 'parabolic', from, to, height: 70 }).pointAt(0.5)).toEqual(at(100, -70));
  expect(pathTrack({ kind: 'bounce', from, to, height: 70 }).bounds).toMatchObject({ ...at(100, -35), width: 200 });
  for (const kind of ['sine-wave', 'zigzag'] as const) {
    expect(pathTrack({ kind, from, to, amplitude: 30 }).bounds.height).toBeCloseTo(60, 0);
  }
});
