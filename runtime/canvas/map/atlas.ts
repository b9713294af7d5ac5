import { geoArea, geoCentroid, geoDistance } from 'd3-geo';
import type { FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import { feature } from 'topojson-client';
import { presimplify } from 'topojson-simplify';
// Natural Earth at 1:50,000,000, which is in the public domain.
import atlasText from 'world-atlas/countries-50m.json?raw';
import { didYouMean } from '../../../formats/nearest-name.ts';
import { nameForCode, nameKey, namesOf } from './country-names.ts';
import type { Place } from './map-types.ts';

export type Degrees = [longitude: number, latitude: number];

/** One piece of a country, with the circle around it, in radians. */
export interface Land {
  shape: Polygon;
  center: Degrees;
  radius: number;
}

/** Islands this close to a country's main land, or to another such island, are framed with it. */
const NEAR_RADIANS = 0.05;
/** So is a piece with this share of the main land's area, however far off. */
const MAJOR_SHARE = 0.4;
const COAST_SAMPLES = 150;

const coastOf = (shape: Polygon): Degrees[] => shape.coordinates.flat() as Degrees[];

function landOf(coordinates: Polygon['coordinates']): Land {
  const shape: Polygon = { type: 'Polygon', coordinates };
  const center = geoCentroid(shape);
  return { shape, center, radius: coastOf(shape).reduce((far, at) => Math.max(far, geoDistance(center, at)), 0) };
}

// Each point gets a third number: the area, in square degrees, that the outline would lose without it.
const atlas = JSON.parse(atlasText);
const { features } = feature(presimplify(atlas), atlas.objects.countries) as unknown as FeatureCollection<
  Polygon | MultiPolygon,
  { name: string }
>;
const countries = features.map(({ geometry, properties }) => ({
  names: namesOf(properties.name),
  lands: (geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates).map(landOf),
}));
const byName = new Map(countries.flatMap(({ names, lands }) => names.map((name) => [nameKey(name), lands] as const)));
const homelands = new Map<string, Land[]>();

export const allLands = countries.flatMap(({ lands }) => lands);

export function landsOf(country: string): Land[] {
  const lands = byName.get(nameKey(country)) ?? byName.get(nameKey(nameForCode(country)));
  if (lands) return lands;
  const hint = didYouMean(
    country,
    countries.flatMap(({ names }) => names),
  );
  throw new Error(`The map has no country "${country}".${hint} Give any other place as [longitude, latitude].`);
}

function samplesOf({ shape }: Land): Degrees[] {
  const coast = coastOf(shape);
  return coast.filter((_, index) => index % Math.ceil(coast.length / COAST_SAMPLES) === 0);
}

function areNear(first: Land, second: Land): boolean {
  if (geoDistance(first.center, second.center) > first.radius + second.radius + NEAR_RADIANS) return false;
  const others = samplesOf(second);
  return samplesOf(first).some((point) => others.some((other) => geoDistance(point, other) < NEAR_RADIANS));
}

/** A country without its distant parts, its largest piece first. */
function homelandOf(country: string): Land[] {
  const known = homelands.get(country);
  if (known) return known;
  const pieces = landsOf(country).map((land) => ({ land, area: geoArea(land.shape) }));
  pieces.sort((first, second) => second.area - first.area);
  const leastArea = (pieces[0]?.area ?? 0) * MAJOR_SHARE;
  const home = new Set(pieces.filter(({ area }) => area >= leastArea).map(({ land }) => land));
  for (const near of home) {
    for (const { land } of pieces) if (!home.has(land) && areNear(near, land)) home.add(land);
  }
  homelands.set(country, [...home]);
  return [...home];
}

export function degreesOf(place: Place): Degrees {
  if (typeof place === 'string') return (homelandOf(place)[0] as Land).center;
  const [longitude = Number.NaN, latitude = Number.NaN] = Array.isArray(place) ? place : [];
  if (Number.isFinite(longitude) && Number.isFinite(latitude) && Math.abs(latitude) <= 90) return [longitude, latitude];
  throw new Error(
    `The place ${JSON.stringify(place)} is not on the map. Give [longitude, latitude], in that order, or a country.`,
  );
}

/** The points that must be in view for a place to be. */
export function extentOf(place: Place): Degrees[] {
  return typeof place === 'string' ? homelandOf(place).flatMap(({ shape }) => coastOf(shape)) : [degreesOf(place)];
}
