import { frameUnit, safeArea } from '../../design/frame-areas.ts';
import { fromScreen, toScreen, viewAt } from '../../design/motion/camera-view.ts';
import { fromFrame, type Pose, toFrame } from '../../design/motion/frames.ts';
import { posesOf } from '../../design/motion/pose.ts';
import { amountAt, begunBy, type OwnAction, type World } from '../../design/motion/role.ts';
import type { Point } from '../../formats/design/common.ts';
import { sceneState } from '../scene/scene-state.ts';
import { findLink, findTarget, type Role } from './cast.ts';
import { motionStart, type Timing } from './progress.ts';

/** The scene as it is mounted. */
export function sceneWorld(): World {
  const { info } = sceneState();
  return {
    motion: info.style.motion,
    unit: frameUnit(info),
    safeArea: safeArea(info),
    startOf: motionStart,
    find: findTarget,
    link: findLink,
  };
}

/** The actions that have begun by a time, earliest first. */
export function begunActions({ actions = [] }: Role, timeMs: number): OwnAction[] {
  return begunBy(sceneWorld(), actions, timeMs);
}

export function actionProgress(action: Timing, timeMs: number): number {
  return amountAt(sceneWorld(), action, timeMs);
}

export function poseAt(role: Role, timeMs: number): Pose {
  return posesOf(sceneWorld(), timeMs)(role);
}

/**
 * Says where to draw something so that it meets a point measured from an actor's centre. The one who draws may be in
 * another group, or on the other side of the camera.
 */
export function placerAt(
  viewer: Pick<Role, 'parent' | 'camera'>,
  timeMs: number,
): (offset: Point, role: Role) => Point {
  const world = sceneWorld();
  const poseOf = posesOf(world, timeMs);
  return (offset, role) => {
    let point = toFrame(offset, role, poseOf);
    if (role.camera !== viewer.camera) {
      point = fromScreen(toScreen(point, viewAt(world, role.camera, timeMs)), viewAt(world, viewer.camera, timeMs));
    }
    return fromFrame(point, viewer.parent, poseOf);
  };
}
