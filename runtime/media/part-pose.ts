import { clamp01, lerp } from '../../design/easing.ts';
import type { PartAction } from '../../formats/design/media-elements.ts';
import { colorOf } from '../kit/colors.ts';
import { motionStart, motionStyle, progressAt } from '../kit/progress.ts';

export interface PartPose {
  x: number;
  y: number;
  rotation: number;
  scale: number;
  /** Once a fade has begun, `opacity * kept + faded` is the part's opacity. */
  kept: number;
  faded: number;
  recolors: { to: string; amount: number }[];
}

const SPIN_MS = 2000;
const SWING_MS = 1400;
const SWING_DEGREES = 20;
/** How long a repeating motion takes to get up to speed, and to stop. */
const RAMP_MS = 400;

/** The time gone at full speed, for a motion that speeds up evenly. */
const ramped = (elapsedMs: number) =>
  clamp01(elapsedMs / RAMP_MS) ** 2 * (RAMP_MS / 2) + Math.max(0, elapsedMs - RAMP_MS);

function repeatedAngle(action: Extract<PartAction, { do: 'spin' | 'swing' }>, timeMs: number): number {
  const startMs = motionStart(action.at);
  const endMs = action.until === undefined ? Infinity : Math.max(startMs, motionStart(action.until));
  if (action.do === 'spin') {
    // Once stopped, the angle must not drift by rounding, or the part would be painted on every frame.
    const nowMs = Math.min(timeMs, endMs + RAMP_MS);
    const turns = (ramped(nowMs - startMs) - ramped(nowMs - endMs)) / (action.periodMs ?? SPIN_MS);
    return turns * (action.counterclockwise ? -360 : 360);
  }
  const reach = clamp01((timeMs - startMs) / RAMP_MS) - clamp01((timeMs - endMs) / RAMP_MS);
  const phase = (2 * Math.PI * (timeMs - startMs)) / (action.periodMs ?? SWING_MS);
  return reach * (action.degrees ?? SWING_DEGREES) * Math.sin(phase);
}

/** Where a part is at a time. A later action takes over from an earlier one; spins and swings add to the rest. */
export function partPoseAt(actions: readonly PartAction[], timeMs: number): PartPose {
  const pose: PartPose = { x: 0, y: 0, rotation: 0, scale: 1, kept: 1, faded: 0, recolors: [] };
  let repeated = 0;
  for (const action of actions.toSorted((a, b) => motionStart(a.at) - motionStart(b.at))) {
    if (action.do === 'spin' || action.do === 'swing') {
      repeated += repeatedAngle(action, timeMs);
      continue;
    }
    const { at, durationMs = motionStyle().actionMs, ease = 'ease-in-out' } = action;
    const amount = progressAt(timeMs, { at, durationMs, ease });
    if (action.do === 'rotate') pose.rotation = lerp(pose.rotation, action.to, amount);
    else if (action.do === 'scale') pose.scale = lerp(pose.scale, action.to, amount);
    else if (action.do === 'move')
      [pose.x, pose.y] = [lerp(pose.x, action.to.x, amount), lerp(pose.y, action.to.y, amount)];
    else if (action.do === 'fade')
      [pose.kept, pose.faded] = [lerp(pose.kept, 0, amount), lerp(pose.faded, action.to, amount)];
    else if (amount > 0) pose.recolors.push({ to: colorOf(action.to), amount: clamp01(amount) });
  }
  return { ...pose, rotation: pose.rotation + repeated };
}
