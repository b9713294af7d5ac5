import type { Point } from '../../formats/design/common.ts';
import type { ActionOf } from '../../formats/design/motion.ts';
import { lerp } from '../easing.ts';
import { pathTrack } from '../paths/path-track.ts';
import { fromFrame, type PoseOf, toFrame } from './frames.ts';
import { linkBetween } from './link-between.ts';
import { amountAt, begunBy, type Role, type World } from './role.ts';

/** A `follow` with nothing left out. */
export type Leg = ActionOf<'follow'> & { from: number; to: number; durationMs: number };

const LAP_MS = 1600;

/** How long a `follow` takes unless it says. */
export function followMs({ from = 0, to = 1 }: { from?: number; to?: number }): number {
  return LAP_MS * Math.max(1, Math.abs(to - from));
}

/** An actor's `follow` actions, earliest first. Each goes on from where the last one on the same path stopped. */
export function legsOf(world: World, { actions = [] }: Role): Leg[] {
  const stops = new Map<string, number>();
  const follows = actions.filter((action) => action.do === 'follow');
  return begunBy(world, follows, Number.POSITIVE_INFINITY).map((follow) => {
    const stop = stops.get(follow.path) ?? 0;
    const { to = 1, from = stop === to ? 0 : stop } = follow;
    stops.set(follow.path, to);
    const { durationMs = followMs({ from, to }), ease = Math.abs(to - from) > 1 ? 'linear' : 'ease-in-out' } = follow;
    return { ...follow, from, to, durationMs, ease };
  });
}

/** The share of its path that a leg has reached. The follower and the drawn tip both read it, so they can't part. */
export function shareAt(world: World, leg: Leg, timeMs: number): number {
  return lerp(leg.from, leg.to, amountAt(world, leg, timeMs));
}

function routeOf(world: World, id: string, poseOf: PoseOf): { length: number; at(share: number): Point } | undefined {
  const role = world.find(id)?.role;
  if (role?.path) {
    const { length, pointAt } = pathTrack(role.path);
    const offsetOf = ({ x, y }: Point) => ({ x: x - role.x, y: y - role.y });
    return { length, at: (share) => toFrame(offsetOf(pointAt(share)), role, poseOf) };
  }
  const link = world.link(id);
  const curve = link && linkBetween(world, link, (offset, end) => toFrame(offset, end, poseOf));
  if (!curve) return undefined;
  const { length, pointAt } = pathTrack({
    kind: 'bezier',
    from: curve.start,
    to: curve.end,
    controls: [curve.control],
  });
  return { length, at: pointAt };
}

/** Where a follower's drawing is at a share of a leg, and its rotation if it faces along the path. */
export function placeOnLeg(
  world: World,
  role: Role,
  leg: Leg,
  share: number,
  poseOf: PoseOf,
): (Point & { rotation?: number }) | undefined {
  const route = routeOf(world, leg.path, poseOf);
  if (!route) return undefined;
  const at = (where: number) => fromFrame(route.at(where), role.parent, poseOf);
  if (role.orientation === undefined || leg.upright) return at(share);
  // Looking some way ahead and behind rounds off the turn at a corner.
  const step = ((leg.to < leg.from ? -8 : 8) * world.unit) / (route.length || 1);
  const [behind, ahead] = [at(share - step), at(share + step)];
  const heading = (Math.atan2(ahead.x - behind.x, behind.y - ahead.y) * 180) / Math.PI;
  const nose = role.flipX ? -role.orientation : role.orientation;
  return { ...at(share), rotation: heading - (role.flipY ? 180 - nose : nose) };
}
