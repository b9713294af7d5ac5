import {
  type GeoProjection,
  geoBounds,
  geoCentroid,
  geoDistance,
  geoEqualEarth,
  geoInterpolate,
  geoMercator,
  geoOrthographic,
} from 'd3-geo';
import { interpolateZoom } from 'd3-interpolate';
import { lerp } from '../../../design/easing.ts';
import type { Size } from '../../../formats/video.ts';
import { expectNumber } from '../../time/expect-number.ts';
import { expectOneOf } from '../../time/expect-one-of.ts';
import type { Between } from '../keyframes.ts';
import { type Degrees, degreesOf, extentOf } from './atlas.ts';
import type { MapView, ProjectionName } from './map-types.ts';

/** Each projection, with the size of the world at a scale of 1, and some margin. */
const PROJECTIONS = {
  'equal-earth': { create: geoEqualEarth, width: 5.6, height: 2.75 },
  mercator: { create: geoMercator, width: 2 * Math.PI, height: 3.5 },
  globe: { create: geoOrthographic, width: 2.2, height: 2.2 },
};
/** How much of the map fitted places take. */
const FILL = 0.72;
/** The least height or width that a fitted view shows, in radians: closer, the coast is too coarse. */
const LEAST_SPAN = 0.06;

export interface Lens extends Size {
  name: ProjectionName;
}

export interface Pose {
  center: Degrees;
  scale: number;
}

/** The shorter way from one longitude to another. */
export const eastward = (from: number, to: number): number => to - from - 360 * Math.round((to - from) / 360);

export function projectionOf({ name, width, height }: Lens, { center, scale }: Pose): GeoProjection {
  const projection = PROJECTIONS[name].create().scale(scale);
  projection.translate([width / 2, height / 2]);
  if (name === 'globe') return projection.rotate([-center[0], -center[1]]);
  // Mercator puts the poles infinitely far away.
  return projection.rotate([-center[0], 0]).center([0, Math.max(-85, Math.min(85, center[1]))]);
}

function fitted(lens: Lens, points: Degrees[], given?: Degrees): Pose {
  const [[west, south], [east, north]] = geoBounds({ type: 'MultiPoint', coordinates: points });
  const spanDegrees = (east - west + 360) % 360 || (east === west ? 0 : 360);
  let center: Degrees = given ?? [west + spanDegrees / 2, (south + north) / 2];
  // Places on every side of a pole have no middle longitude.
  if (!given && lens.name === 'globe' && spanDegrees > 180)
    center = geoCentroid({ type: 'MultiPoint', coordinates: points });
  const offsets = (): Degrees[] => {
    const project = projectionOf({ ...lens, width: 0, height: 0 }, { center, scale: 1 });
    return points.map(([longitude, latitude]) => project([longitude, Math.max(-85, Math.min(85, latitude))]) ?? [0, 0]);
  };
  const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));
  if (!given && lens.name !== 'globe') {
    const ys = offsets().map(([, y]) => y);
    const middle = (most(ys) - most(ys.map((y) => -y))) / 2;
    const latitude = projectionOf({ ...lens, width: 0, height: 0 }, { center, scale: 1 }).invert?.([0, middle])?.[1];
    center = [center[0], latitude ?? center[1]];
  }
  const reach = most(offsets().map(([x, y]) => Math.max(Math.abs(x) / lens.width, Math.abs(y) / lens.height)));
  return { center, scale: Math.min(FILL / 2 / reach, Math.min(lens.width, lens.height) / LEAST_SPAN) };
}

const fits = new Map<string, Pose>();

function poseOf(lens: Lens, view: MapView): Pose {
  if (typeof view !== 'object' || !view || Object.keys(view).some((key) => !/^(center|zoom|fit)$/.test(key))) {
    throw new Error(`The camera of a WorldMap is ${JSON.stringify(view)}. Give { center, zoom } or { fit: [places] }.`);
  }
  const { center, zoom = 1, fit } = view;
  expectNumber("The zoom of a WorldMap's camera", zoom, 'a number above 0');
  const given = center === undefined ? undefined : degreesOf(center);
  if (fit === undefined) {
    const { width, height } = PROJECTIONS[lens.name];
    const whole: Degrees = [10, lens.name === 'equal-earth' ? 0 : 22];
    return { center: given ?? whole, scale: Math.min(lens.width / width, lens.height / height) * zoom };
  }
  if (!Array.isArray(fit) || fit.length === 0) throw new Error("The fit of a WorldMap's camera must list a place.");
  const key = JSON.stringify([lens, fit, given]);
  const pose = fits.get(key) ?? fitted(lens, fit.flatMap(extentOf), given);
  fits.set(key, pose);
  return { ...pose, scale: pose.scale * zoom };
}

/** The camera on its way between two views. On a long way it draws back, so that the ground never rushes past. */
export function cameraPose(lens: Lens, { from, to, share }: Between<MapView>): Pose {
  expectOneOf('The projection of a WorldMap', lens.name, Object.keys(PROJECTIONS));
  const [start, end] = [poseOf(lens, from), poseOf(lens, to)];
  if (share === 0) return start;
  const distance = geoDistance(start.center, end.center);
  const flight = interpolateZoom([0, 0, lens.width / start.scale], [distance, 0, lens.width / end.scale]);
  const [flown, , span] = flight(share);
  const along = distance > 1e-5 ? flown / distance : share;
  const [[west, south], [east, north]] = [start.center, end.center];
  const center: Degrees =
    lens.name === 'globe'
      ? geoInterpolate(start.center, end.center)(along)
      : [west + eastward(west, east) * along, lerp(south, north, along)];
  return { center, scale: lens.width / span };
}
