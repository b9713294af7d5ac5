import { geoDistance, geoInterpolate, geoMercatorRaw } from 'd3-geo';
import { lerp } from '../../../design/easing.ts';
import type { Degrees } from './atlas.ts';
import { eastward } from './map-camera.ts';
import type { RouteCurve } from './map-types.ts';

const STEP_RADIANS = 0.01;
const RADIANS = Math.PI / 180;

/** A line of one compass bearing, which is straight on a Mercator map. */
function rhumbLine(from: Degrees, to: Degrees): (share: number) => Degrees {
  const mercator = geoMercatorRaw as unknown as (longitude: number, latitude: number) => Degrees;
  const [start = 0, end = 0] = [from, to].map(
    ([, north]) => mercator(0, Math.max(-89, Math.min(89, north)) * RADIANS)[1],
  );
  return (share) => [
    from[0] + eastward(from[0], to[0]) * share,
    Math.atan(Math.sinh(lerp(start, end, share))) / RADIANS,
  ];
}

/** A route up to a share of its length on the ground, and a short step in the direction in which it goes there. */
export function routePoints(stops: Degrees[], curve: RouteCurve, share: number) {
  const points = stops.flatMap((to, index): Degrees[] => {
    const from = stops[index - 1];
    if (!from) return [to];
    const steps = Math.ceil(geoDistance(from, to) / STEP_RADIANS);
    const along = curve === 'straight' ? rhumbLine(from, to) : geoInterpolate(from, to);
    return Array.from({ length: steps }, (_, step) => along((step + 1) / steps));
  });
  const lengths = points.slice(1).map((point, index) => geoDistance(points[index] as Degrees, point));
  let left = share * lengths.reduce((sum, length) => sum + length, 0);
  let index = 0;
  for (; index < lengths.length - 1 && left > (lengths[index] ?? 0); index++) left -= lengths[index] ?? 0;
  const from = points[index] as Degrees;
  const along = geoInterpolate(from, points[index + 1] ?? from);
  const part = left / (lengths[index] || 1);
  const end = along(part);
  return { travelled: [...points.slice(0, index + 1), end], end, ahead: along(part + 0.01) };
}
