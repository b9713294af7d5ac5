import type { Point } from '../../formats/design/common.ts';
import type { Shot } from '../../formats/design/motion.ts';
import { boundsOf } from '../bounds-of.ts';
import { lerp } from '../easing.ts';
import { between } from '../figures/geometry.ts';
import { scaleInFrame, toFrame } from './frames.ts';
import { posesOf } from './pose.ts';
import { amountAt, begunBy, type World } from './role.ts';

/** The camera shows the point `p` at `p * zoom + (x, y)`. */
export interface View extends Point {
  zoom: number;
}

/** The point that is in the middle of the safe area, and the share of the frame's width that shows. */
interface Framing extends Point {
  reach: number;
}

const CLOSEST = 2.4;
const FILLED_SHARE = 0.8;

function framingOf(world: World, { to, zoom }: Shot, timeMs: number): Framing {
  const area = world.safeArea;
  const found = typeof to === 'string' ? world.find(to) : undefined;
  if (typeof to === 'object') return { ...to, reach: 1 / (zoom ?? 1.8) };
  if (!found) return { x: area.x, y: area.y, reach: 1 / (zoom ?? 1) };
  const { role, body } = found;
  const poseOf = posesOf(world, timeMs);
  const box = boundsOf(body.label ? [body, body.label] : [body], 0);
  const share = Math.max(box.width / area.width, box.height / area.height) * scaleInFrame(role, poseOf);
  const reach = zoom ? 1 / zoom : Math.min(1, Math.max(1 / CLOSEST, share / FILLED_SHARE));
  return { ...toFrame(box, role, poseOf), reach };
}

/** The edges of what shows move evenly, so every point crosses the screen in a straight line. */
export function viewAt(world: World, shots: readonly Shot[] | undefined, timeMs: number): View {
  const area = world.safeArea;
  let framing: Framing = { x: area.x, y: area.y, reach: 1 };
  for (const shot of begunBy(world, shots ?? [], timeMs)) {
    const amount = amountAt(world, { ...shot, durationMs: shot.durationMs ?? 1.5 * world.motion.actionMs }, timeMs);
    const goal = framingOf(world, shot, timeMs);
    const reach = Math.max(0.05, lerp(framing.reach, goal.reach, amount));
    framing = amount === 1 ? goal : { ...between(framing, goal, amount), reach };
  }
  const zoom = 1 / framing.reach;
  return { x: area.x - framing.x * zoom, y: area.y - framing.y * zoom, zoom };
}

export function toScreen(point: Point, { x, y, zoom }: View): Point {
  return { x: point.x * zoom + x, y: point.y * zoom + y };
}

export function fromScreen(point: Point, { x, y, zoom }: View): Point {
  return { x: (point.x - x) / zoom, y: (point.y - y) / zoom };
}
