import type { Point } from '../../formats/design/common.ts';
import type { Role } from './role.ts';

/** What an actor's actions have made of it so far. `x, y` is its centre, as if its groups had not moved. */
export interface Pose extends Point {
  scale: number;
  rotation: number;
  opacity: number;
}

export type PoseOf = (role: Role) => Pose;

export function turn({ x, y }: Point, degrees: number, scale: number): Point {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return { x: (x * cos - y * sin) * scale, y: (x * sin + y * cos) * scale };
}

/** A child's place, measured from its group's centre, as the group's flips leave it. */
function mirrored({ x, y }: Point, { flipX, flipY }: Role): Point {
  return { x: flipX ? -x : x, y: flipY ? -y : y };
}

/** Where in the frame a point lies that is measured from an actor's centre. */
export function toFrame(offset: Point, role: Role, poseOf: PoseOf): Point {
  const { x, y, rotation, scale } = poseOf(role);
  const turned = turn(offset, rotation, scale);
  const point = { x: x + turned.x, y: y + turned.y };
  const { parent } = role;
  if (!parent) return point;
  return toFrame(mirrored({ x: point.x - parent.x, y: point.y - parent.y }, parent), parent, poseOf);
}

/** Where a child of this group must rest in order to show at a point of the frame. */
export function fromFrame(point: Point, group: Role | undefined, poseOf: PoseOf): Point {
  if (!group) return point;
  const outer = fromFrame(point, group.parent, poseOf);
  const { x, y, rotation, scale } = poseOf(group);
  const offset = mirrored(turn({ x: outer.x - x, y: outer.y - y }, -rotation, 1 / (scale || 1)), group);
  return { x: group.x + offset.x, y: group.y + offset.y };
}

/** An actor and the groups that it is in, innermost first. */
export function lineageOf(role: Role | undefined): Role[] {
  return role ? [role, ...lineageOf(role.parent)] : [];
}

/** How many times its own size an actor shows, with its groups' scales. */
export function scaleInFrame(role: Role | undefined, poseOf: PoseOf): number {
  return lineageOf(role).reduce((scale, one) => scale * poseOf(one).scale, 1);
}
