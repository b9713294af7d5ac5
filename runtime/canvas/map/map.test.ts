import { geoArea } from 'd3-geo';
import { expect, test } from 'vitest';
import { allLands, degreesOf, landsOf } from './atlas.ts';
import { cameraPose, type Lens, projectionOf } from './map-camera.ts';
import type { MapView } from './map-types.ts';
import { outlineAt } from './outline-at.ts';
import { routePoints } from './route-points.ts';

const lens: Lens = { name: 'mercator', width: 1920, height: 1080 };
const poseOf = (view: MapView, own = lens) => cameraPose(own, { from: view, to: view, share: 0 });

test.each([
  ['United States of America', 'USA', 'us', 'the United States'],
  ['Dem. Rep. Congo', 'CD', 'Democratic Republic of Congo'],
  ["Côte d'Ivoire", 'CI', "cote d'ivoire", 'Ivory Coast'],
  ['Bosnia and Herz.', 'BA', 'Bosnia & Herzegovina'],
  ['United Kingdom', 'UK', 'GB'],
  ['S. Sudan', 'SS', 'South Sudan'],
])('%s is found by its other names', (name, ...others) => {
  for (const other of others) expect(landsOf(other)).toBe(landsOf(name));
});

test('a place with its latitude first is refused where that shows', () => {
  expect(() => degreesOf([35.69, 139.69])).toThrow('[longitude, latitude], in that order');
});

test("a fit leaves out a country's distant parts, and keeps its near islands", () => {
  expect(poseOf({ fit: ['France'] }).center[1]).toBeCloseTo(46.5, 0);
  expect(poseOf({ fit: ['Indonesia'] }).center[0]).toBeCloseTo(118, 0);
  expect(poseOf({ fit: ['US'] }).center[0]).toBeCloseTo(-96, 0);
  expect(poseOf({ fit: ['Malaysia'] }).center[0]).toBeCloseTo(109.5, 0);
});

test('a fit goes round a pole', () => {
  const { center, scale } = poseOf({ fit: ['Antarctica'] }, { ...lens, name: 'globe' });
  expect(center[1]).toBeLessThan(-75);
  expect(scale).toBeLessThan(1300);
});

test.each(['mercator', 'equal-earth', 'globe'] as const)('a fit reaches across the date line on %s', (name) => {
  const fit: [number, number][] = [
    [140, 36],
    [-122, 38],
  ];
  const project = projectionOf({ ...lens, name }, poseOf({ fit }, { ...lens, name }));
  const [tokyo, california] = fit.map((place) => project(place)[0]);
  expect(tokyo).toBeGreaterThan(200);
  expect(california).toBeLessThan(1720);
  expect(california - tokyo).toBeGreaterThan(1200);
});

test.each([40, 150, 500, 2000])('at a scale of %i, thinner outlines still cover the land and only that', (scale) => {
  const outlines = allLands.map((land) => outlineAt(land, scale));
  const points = (shapes: typeof outlines) => shapes.flatMap(({ coordinates }) => coordinates.flat()).length;
  expect(outlines.reduce((sum, outline) => sum + geoArea(outline), 0) / (4 * Math.PI)).toBeCloseTo(0.288, 2);
  expect(points(outlines)).toBeLessThan(points(allLands.map(({ shape }) => shape)));
});

test('a long flight draws back, and goes the short way', () => {
  const [from, to] = [170, -150].map((east): MapView => ({ center: [east, 0], zoom: 40 }));
  const middle = cameraPose(lens, { from, to, share: 0.5 });
  expect(middle.center[0]).toBeCloseTo(190);
  expect(middle.scale).toBeLessThan(poseOf(from).scale / 3);
});

test('a route is travelled at one speed, whatever its stops', () => {
  const stops = [0, 10, 10, 100].map((east): [number, number] => [east, 0]);
  expect(routePoints(stops, 'great-circle', 0.5).end[0]).toBeCloseTo(50);
});
