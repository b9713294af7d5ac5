import { clamp01, lerp } from '../../design/easing.ts';
import type { Point } from '../../formats/design/common.ts';
import type { Action } from '../../formats/design/motion.ts';
import { findTarget, type Role } from './cast.ts';
import { motionStart, motionStyle, progressAt } from './progress.ts';

/** What an actor's actions have made of it so far. `x, y` is its centre, as if its groups had not moved. */
export interface Pose extends Point {
  scale: number;
  rotation: number;
  opacity: number;
}

/** The actions that have begun by a time, earliest first. */
export function begunActions({ actions = [] }: Role, timeMs: number): Action[] {
  return actions
    .filter(({ at }) => motionStart(at) <= timeMs)
    .sort((first, second) => motionStart(first.at) - motionStart(second.at));
}

export function actionProgress({ at, durationMs, ease }: Action, timeMs: number): number {
  return progressAt(timeMs, { at, durationMs: durationMs ?? motionStyle().actionMs, ease: ease ?? 'ease-in-out' });
}

/**
 * A target is taken where its earlier actions leave it. So two elements that move to each other on one cue swap
 * places, and no chain of targets can loop.
 */
function destination(role: Role, to: Point | string, startMs: number): Point | undefined {
  const settled = (other: Role) => fold(other, begunActions(other, startMs - 1), () => 1);
  if (typeof to !== 'string') return fromFrame(to, role.parent, settled);
  const target = findTarget(to);
  return target && fromFrame(toFrame(target.body, target.role, settled), role.parent, settled);
}

/** Each action pulls from wherever the earlier ones have got to, so those that overlap blend with no jump. */
function fold(role: Role, actions: Action[], progressOf: (action: Action) => number): Pose {
  const pose = { x: role.x, y: role.y, scale: 1, rotation: 0, opacity: 1 };
  for (const action of actions) {
    const amount = progressOf(action);
    if (action.do === 'scale') pose.scale = Math.max(0, lerp(pose.scale, action.to, amount));
    else if (action.do === 'rotate') pose.rotation = lerp(pose.rotation, action.to, amount);
    else if (action.do === 'fade') pose.opacity = clamp01(lerp(pose.opacity, action.to, amount));
    else if (action.do === 'move') {
      const goal = destination(role, action.to, motionStart(action.at)) ?? pose;
      [pose.x, pose.y] = [lerp(pose.x, goal.x, amount), lerp(pose.y, goal.y, amount)];
    }
  }
  return pose;
}

export function poseAt(role: Role, timeMs: number): Pose {
  return fold(role, begunActions(role, timeMs), (action) => actionProgress(action, timeMs));
}

function turn({ x, y }: Point, degrees: number, scale: number): Point {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return { x: (x * cos - y * sin) * scale, y: (x * sin + y * cos) * scale };
}

/** Where in the frame a point lies that is measured from an actor's centre. */
export function toFrame(offset: Point, role: Role, poseOf: (role: Role) => Pose): Point {
  const { x, y, rotation, scale } = poseOf(role);
  const turned = turn(offset, rotation, scale);
  const point = { x: x + turned.x, y: y + turned.y };
  const { parent } = role;
  return parent ? toFrame({ x: point.x - parent.x, y: point.y - parent.y }, parent, poseOf) : point;
}

/** Where a child of this group must rest in order to show at a point of the frame. */
export function fromFrame(point: Point, group: Role | undefined, poseOf: (role: Role) => Pose): Point {
  if (!group) return point;
  const outer = fromFrame(point, group.parent, poseOf);
  const { x, y, rotation, scale } = poseOf(group);
  const offset = turn({ x: outer.x - x, y: outer.y - y }, -rotation, 1 / (scale || 1));
  return { x: group.x + offset.x, y: group.y + offset.y };
}
