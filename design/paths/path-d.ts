import type { Point } from '../../formats/design/common.ts';
import type { PathSpec } from '../../formats/design/path.ts';
import { pathCurves } from './path-curves.ts';

/**
 * The SVG `d` of a path given by its parameters, for `Stroke`, `getPathPoint` or a `<path>` of your own.
 *
 * @example
 * const orbit = pathD({ kind: 'elliptical', center: { x: 960, y: 500 }, radiusX: 600, radiusY: 260 });
 */
export function pathD(path: PathSpec): string {
  const pair = ({ x, y }: Point) => `${Number(x.toFixed(2))} ${Number(y.toFixed(2))}`;
  return pathCurves(path)
    .map(([start, ...rest], index) => `${index === 0 ? `M${pair(start)}` : ''}C${rest.map(pair).join(' ')}`)
    .join('');
}
