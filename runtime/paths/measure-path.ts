import type { Point } from '../../formats/design/common.ts';

export interface MeasuredPath {
  length: number;
  pointAt(distance: number): Point;
}

/** A path's length and points, as the browser draws it. An empty one stands at the origin. */
export function measurePath(d: string): MeasuredPath {
  const path = document.createElementNS('http://www.w3.org/2000/svg', 'path');
  path.setAttribute('d', d);
  return {
    length: path.getTotalLength(),
    pointAt(distance) {
      if (d === '') return { x: 0, y: 0 };
      if (!/^\s*m[\s\d.+-]*\d/i.test(d)) {
        throw new Error(`A path is SVG path data, such as "M 0 0 L 100 0", but is ${JSON.stringify(d)?.slice(0, 80)}.`);
      }
      return path.getPointAtLength(distance);
    },
  };
}
