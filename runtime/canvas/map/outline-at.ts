import { geoArea } from 'd3-geo';
import type { Polygon } from 'geojson';
import type { Land } from './atlas.ts';

/** Detail of less than this many square pixels is left out. Projecting it would be most of a wide view's cost. */
const LEAST_AREA_PX = 1.5;

const outlines = new WeakMap<Land, Map<number, Polygon>>();

function thinned({ coordinates }: Polygon, leastArea: number): Polygon {
  const rings = coordinates.map((ring, index) => {
    const kept = ring.filter(([, , area = Number.POSITIVE_INFINITY]) => area >= leastArea);
    // A ring that has collapsed or turned inside out would stand for the whole globe but itself.
    const isHole = geoArea({ type: 'Polygon', coordinates: [kept] }) > 2 * Math.PI;
    return kept.length >= 5 && isHole === index > 0 ? kept : ring;
  });
  return { type: 'Polygon', coordinates: rings };
}

/** A land's outline with the detail that shows at a scale, in pixels a radian. */
export function outlineAt(land: Land, scale: number): Polygon {
  const level = Math.floor(Math.log2(LEAST_AREA_PX / ((scale * Math.PI) / 180) ** 2));
  const known = outlines.get(land) ?? new Map<number, Polygon>();
  const outline = known.get(level) ?? thinned(land.shape, 2 ** level);
  outlines.set(land, known.set(level, outline));
  return outline;
}
