import type { Point } from '../../formats/design/common.ts';
import { type LinkCurve, type LinkEnd, linkCurve } from '../link-curve.ts';
import { isOval, shapeCorners } from '../shape-outline.ts';
import type { Body, Link, Role, World } from './role.ts';

export function cornersOf({ shape, corners, x, y, width, height }: Body): Point[] {
  const pointed = shapeCorners(shape, { width, height }, corners);
  if (pointed) return pointed.map((corner) => ({ x: x + corner.x - width / 2, y: y + corner.y - height / 2 }));
  const round = shape === 'pill' ? Math.min(width, height) / 2 : 0;
  const [rx, ry] = isOval(shape) ? [width / 2, height / 2] : [round, round];
  return Array.from({ length: 32 }, (_, index) => {
    const [cos, sin] = [Math.cos(((index + 0.5) * Math.PI) / 16), Math.sin(((index + 0.5) * Math.PI) / 16)];
    return {
      x: x + Math.sign(cos) * (width / 2 - rx) + cos * rx,
      y: y + Math.sign(sin) * (height / 2 - ry) + sin * ry,
    };
  });
}

/** A connector's curve. `place` says where a point lies that is measured from an actor's centre. */
export function linkBetween(
  world: World,
  { from, to, bend = 0 }: Link,
  place: (offset: Point, role: Role) => Point,
): LinkCurve | undefined {
  const [first, second] = [from, to].map((target): LinkEnd | undefined => {
    const found = world.find(target);
    if (!found) return undefined;
    const { body, role } = found;
    const bodies: Body[] = body.label ? [body, { ...body.label, shape: 'rectangle' }] : [body];
    const outlines = bodies.map((one) => cornersOf(one).map((corner) => place(corner, role)));
    return { centre: place(body, role), outlines };
  });
  return first && second && linkCurve(first, second, bend, 20 * world.unit);
}
