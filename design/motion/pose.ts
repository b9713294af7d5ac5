import type { Point } from '../../formats/design/common.ts';
import type { ActionOf, Side } from '../../formats/design/motion.ts';
import { clamp01, eased, lerp } from '../easing.ts';
import { between } from '../figures/geometry.ts';
import { type Leg, legsOf, placeOnLeg, shareAt } from './follow.ts';
import { fromFrame, type Pose, type PoseOf, scaleInFrame, toFrame, turn } from './frames.ts';
import { amountAt, begunBy, type Role, type World } from './role.ts';

/** From the middle of something towards each of its sides. */
export const SIDES: Record<Side, Point> = {
  above: { x: 0, y: -1 },
  below: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
};

const GAP = 24;
/** How long a follower that is not at its path's start takes to get onto the path. */
const JOIN_MS = 400;

/** The actions that have begun by `cutMs`, as they stand at `timeMs`. */
interface Moment {
  cutMs: number;
  timeMs: number;
  /** The actors whose poses are waiting on this one. If one is asked for again, it answers with its resting place. */
  waiting: readonly Role[];
}

const shortestTurn = (degrees: number) => degrees - 360 * Math.round(degrees / 360);

function restOf({ x, y, rotation = 0, opacity = 1 }: Role): Pose {
  return { x, y, scale: 1, rotation, opacity };
}

function posesAt(world: World, moment: Moment): PoseOf {
  const known = new Map<Role, Pose>();
  return (role) => {
    const pose = known.get(role) ?? (moment.waiting.includes(role) ? restOf(role) : fold(world, role, moment));
    known.set(role, pose);
    return pose;
  };
}

/**
 * A target is taken where its earlier actions leave it. So two elements that move to each other on one cue swap
 * places, and no chain of targets can loop.
 */
function destination(world: World, role: Role, scale: number, move: ActionOf<'move'>): Point | undefined {
  const { at, to, side } = move;
  const settled = posesAt(world, { cutMs: world.startOf(at) - 1, timeMs: Number.POSITIVE_INFINITY, waiting: [] });
  if (typeof to !== 'string') return fromFrame(to, role.parent, settled);
  const target = world.find(to);
  if (!target) return undefined;
  const isPart = to.includes('.');
  // Like things line up box on box. Anything else aims at what is drawn.
  const isBoxed = !isPart && (side !== undefined || target.role.kind === role.kind);
  const box = isBoxed ? { ...target.role, x: 0, y: 0 } : target.body;
  const centre = toFrame(box, target.role, settled);
  const [theirs, ours] = [scaleInFrame(target.role, settled), scale * scaleInFrame(role.parent, settled)];
  const way = side ? SIDES[side] : { x: 0, y: 0 };
  const x = centre.x + way.x * ((box.width * theirs + role.width * ours) / 2 + GAP * world.unit);
  const y = centre.y + way.y * ((box.height * theirs + role.height * ours) / 2 + GAP * world.unit);
  return fromFrame({ x, y }, role.parent, settled);
}

function moved(from: Point, to: Point, amount: number, bend = 0): Point {
  const { x, y } = between(from, to, amount);
  const bow = 2 * bend * amount * (1 - amount);
  return { x: x + (to.y - from.y) * bow, y: y - (to.x - from.x) * bow };
}

/** The pose that puts the actor's drawing, and not its label, on the path. */
function onLeg(world: World, role: Role, pose: Pose, leg: Leg, share: number, others: PoseOf): Pose {
  const place = placeOnLeg(world, role, leg, share, others);
  if (!place) return pose;
  const { rotation = pose.rotation } = place;
  const offset = turn(world.find(role.id)?.body ?? { x: 0, y: 0 }, rotation, pose.scale);
  return { ...pose, x: place.x - offset.x, y: place.y - offset.y, rotation };
}

/** Whatever lay between the actor and the leg's start dwindles to nothing, so there is never a jump. */
function followed(world: World, role: Role, pose: Pose, leg: Leg, timeMs: number, others: PoseOf): Pose {
  const now = onLeg(world, role, pose, leg, shareAt(world, leg, timeMs), others);
  const joinMs = Math.min(JOIN_MS, leg.durationMs / 2) || 1;
  const left = 1 - eased('ease-in-out', (timeMs - world.startOf(leg.at)) / joinMs);
  if (left === 0) return now;
  const start = onLeg(world, role, pose, leg, leg.from, others);
  return {
    ...now,
    x: now.x + (pose.x - start.x) * left,
    y: now.y + (pose.y - start.y) * left,
    rotation: now.rotation + shortestTurn(pose.rotation - start.rotation) * left,
  };
}

function glided(world: World, { carried }: Role, pose: Pose, timeMs: number): Pose {
  if (!carried) return pose;
  const amount = amountAt(world, carried, timeMs);
  return {
    ...between(carried, pose, amount),
    scale: lerp(carried.scale ?? 1, pose.scale, amount),
    rotation: pose.rotation + shortestTurn((carried.rotation ?? 0) - pose.rotation) * (1 - amount),
    opacity: lerp(carried.opacity ?? 1, pose.opacity, amount),
  };
}

/** Each action pulls from wherever the earlier ones have got to, so those that overlap blend with no jump. */
function fold(world: World, role: Role, moment: Moment): Pose {
  const { cutMs, timeMs } = moment;
  const others = posesAt(world, { ...moment, waiting: [...moment.waiting, role] });
  const legs = legsOf(world, role);
  const rest = restOf(role);
  const start = role.startsOnPath && legs[0] ? onLeg(world, role, rest, legs[0], legs[0].from, others) : rest;
  let pose = glided(world, role, start, timeMs);
  const actions = begunBy(world, role.actions ?? [], cutMs);
  // A finished move leaves no trace of those before it. Skipping them keeps a long run of swaps cheap.
  const lastArrival = actions.findLastIndex((action) => action.do === 'move' && amountAt(world, action, timeMs) === 1);
  for (const [index, action] of actions.entries()) {
    const amount = amountAt(world, action, timeMs);
    if (action.do === 'scale') pose.scale = Math.max(0, lerp(pose.scale, action.to, amount));
    else if (action.do === 'rotate') pose.rotation = lerp(pose.rotation, action.to, amount);
    else if (action.do === 'fade') pose.opacity = clamp01(lerp(pose.opacity, action.to, amount));
    else if (action.do === 'move' && index >= lastArrival) {
      pose = { ...pose, ...moved(pose, destination(world, role, pose.scale, action) ?? pose, amount, action.bend) };
    } else if (action.do === 'follow') {
      const leg = legs.shift();
      if (leg) pose = followed(world, role, pose, leg, timeMs, others);
    }
  }

  const { enter, exit } = role;
  const pull = (target: string | undefined, amount: number) => {
    const found = target && amount !== 0 ? world.find(target) : undefined;
    if (!found) return;
    const goal = fromFrame(toFrame(found.body, found.role, others), role.parent, others);
    pose = { ...pose, ...between(pose, goal, amount) };
  };
  if (enter) pull(enter.from, 1 - amountAt(world, enter, timeMs));
  if (exit && world.startOf(exit.at) <= cutMs) pull(exit.to, amountAt(world, exit, timeMs));
  return pose;
}

/** Every actor's pose at a time. */
export function posesOf(world: World, timeMs: number): PoseOf {
  return posesAt(world, { cutMs: timeMs, timeMs, waiting: [] });
}
