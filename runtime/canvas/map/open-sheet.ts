import { type GeoPermissibleObjects, geoDistance, geoGraticule, geoPath } from 'd3-geo';
import { frameUnit } from '../../../design/frame-areas.ts';
import type { Between } from '../keyframes.ts';
import { allLands, type Degrees, degreesOf, type Land, landsOf } from './atlas.ts';
import { cameraPose, type Lens, projectionOf } from './map-camera.ts';
import type { MapColors, MapPoint, MapView, Sheet } from './map-types.ts';
import { outlineAt } from './outline-at.ts';
import { routePoints } from './route-points.ts';

/** Shapes are cut this far outside the map, so that the cut's outline doesn't show. */
const BLEED_PX = 40;
const LEAST_RADIUS_PX = 0.6;
const GRATICULE = geoGraticule().step([15, 15])();

/** The map as the camera sees it at one moment. */
export function openSheet(lens: Lens, view: Between<MapView>): Sheet {
  const { width, height, name } = lens;
  const pose = cameraPose(lens, view);
  const projection = projectionOf(lens, pose).clipExtent([
    [-BLEED_PX, -BLEED_PX],
    [width + BLEED_PX, height + BLEED_PX],
  ]);
  const pathOf = (shape: GeoPermissibleObjects): string => geoPath(projection).digits(2)(shape) ?? '';
  const pointAt = (degrees: Degrees): MapPoint | undefined => {
    const isBehind = name === 'globe' && geoDistance(degrees, pose.center) > Math.PI / 2;
    const point = isBehind ? null : projection(degrees);
    return point ? { x: point[0], y: point[1] } : undefined;
  };

  /** How far from the middle of the view the ground at its rim lies, at most. Most of a close view's work is saved by it. */
  function reachRadians(): number {
    const limit = name === 'globe' ? Math.PI / 2 : Math.PI;
    let reach = 0;
    for (const x of [0, width / 2, width]) {
      for (const y of [0, height / 2, height]) {
        const degrees = projection.invert?.([x, y]);
        const back = degrees && projection(degrees);
        if (!back || !(Math.hypot(back[0] - x, back[1] - y) < 1)) return limit;
        reach = Math.max(reach, geoDistance(degrees, pose.center));
      }
    }
    return Math.min(limit, reach * 1.15);
  }
  const reach = reachRadians();
  const inView = (lands: Land[]) => ({
    type: 'GeometryCollection' as const,
    geometries: lands
      .filter((land) => geoDistance(land.center, pose.center) - land.radius < reach)
      .map((land) => outlineAt(land, pose.scale)),
  });

  function paint(canvas: HTMLCanvasElement, colors: MapColors, graticule: boolean): void {
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    const draw = (shape: GeoPermissibleObjects, fill: string | undefined, lineOpacity: number): void => {
      context.beginPath();
      geoPath(projection, context)(shape);
      Object.assign(context, { globalAlpha: 1, fillStyle: fill });
      if (fill) context.fill();
      context.globalAlpha = lineOpacity;
      context.stroke();
    };
    context.reset();
    context.scale(canvas.width / width, canvas.height / height);
    // A line of one pixel is drawn several times faster than a wider one.
    Object.assign(context, { strokeStyle: colors.border, lineWidth: Math.min(1, 2 * frameUnit(lens)) });
    draw({ type: 'Sphere' }, colors.sea, name === 'mercator' ? 0 : 1);
    if (graticule) draw(GRATICULE, undefined, 0.3);
    for (const shape of inView(allLands.filter(({ radius }) => radius * pose.scale > LEAST_RADIUS_PX)).geometries)
      draw(shape, colors.land, 1);
  }

  return {
    width,
    height,
    paint,
    point: (place) => pointAt(degreesOf(place)),
    countryPath: (country) => pathOf(inView(landsOf(country))),
    route(through, curve, share) {
      const { travelled, end, ahead } = routePoints(through.map(degreesOf), curve, share);
      const [[x, y], [nextX, nextY]] = [projection(end) ?? [0, 0], projection(ahead) ?? [0, 0]];
      return {
        d: share > 0 ? pathOf({ type: 'LineString', coordinates: travelled }) : '',
        end: pointAt(end),
        heading: (Math.atan2(nextX - x, y - nextY) * 180) / Math.PI,
      };
    },
  };
}
