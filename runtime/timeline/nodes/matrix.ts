import type { Point } from '../../../formats/design/common.ts';

/** As CSS `matrix()` takes it. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, x: number, y: number];

/** Applied to a shape from last to first. Angles are degrees, clockwise. */
export interface Transform {
  position: Point;
  rotation: number;
  skew: number;
  scale: Point;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
const DEGREE = Math.PI / 180;

export function compose({ position, rotation, skew, scale }: Transform): Matrix {
  const [cos, sin, lean] = [Math.cos(rotation * DEGREE), Math.sin(rotation * DEGREE), Math.tan(skew * DEGREE)];
  return [
    cos * scale.x,
    sin * scale.x,
    (cos * lean - sin) * scale.y,
    (sin * lean + cos) * scale.y,
    position.x,
    position.y,
  ];
}

export function decompose([a, b, c, d, x, y]: Matrix): Transform {
  const across = Math.hypot(a, b);
  const determinant = a * d - b * c;
  return {
    position: { x, y },
    rotation: Math.atan2(b, a) / DEGREE,
    skew: determinant ? Math.atan((a * c + b * d) / determinant) / DEGREE : 0,
    scale: { x: across, y: across ? determinant / across : Math.hypot(c, d) },
  };
}

export function apply([a, b, c, d, x, y]: Matrix, point: Point): Point {
  return { x: a * point.x + c * point.y + x, y: b * point.x + d * point.y + y };
}

export function multiply(outer: Matrix, [a, b, c, d, x, y]: Matrix): Matrix {
  const [p, q, r, s] = outer;
  const origin = apply(outer, { x, y });
  return [p * a + r * b, q * a + s * b, p * c + r * d, q * c + s * d, origin.x, origin.y];
}

/** What is scaled to nothing has no inverse, and is taken as not scaled. */
export function invert([a, b, c, d, x, y]: Matrix): Matrix {
  const size = a * d - b * c;
  if (!size) return [1, 0, 0, 1, -x, -y];
  return [d / size, -b / size, -c / size, a / size, (c * y - d * x) / size, (b * x - a * y) / size];
}
