import type { ActionOf } from '../../formats/design/motion.ts';
import type { Role } from './cast.ts';
import { begunActions } from './pose.ts';
import { motionStart, motionStyle, progressAt } from './progress.ts';
import { px } from './typography.ts';

/** What the `emphasize` and `loop` actions add at one moment. It all returns to rest. */
export interface Emphasis {
  x: number;
  y: number;
  scale: number;
  rotation: number;
  /** From 0 to 1 and back. */
  glow: number;
  /** From 0 to 1 over the life of a ring, and 0 when there is none. */
  ring: number;
}

const PERIODS_MS = { spin: 3000, pulse: 1200, bob: 2000 };

/** How far through a round a loop is. With `until`, the pace is adjusted so that a round ends just then. */
function phaseAt({ at, until, effect, periodMs = PERIODS_MS[effect] }: ActionOf<'loop'>, timeMs: number): number {
  const elapsedMs = timeMs - motionStart(at);
  if (until === undefined) return (elapsedMs / periodMs) % 1;
  const lengthMs = motionStart(until) - motionStart(at);
  return elapsedMs >= lengthMs ? 0 : ((elapsedMs / lengthMs) * Math.max(1, Math.round(lengthMs / periodMs))) % 1;
}

export function emphasisAt(role: Role, timeMs: number): Emphasis {
  const emphasis = { x: 0, y: 0, scale: 1, rotation: 0, glow: 0, ring: 0 };
  // A wide thing swells by no more pixels than a small one, or it would reach its neighbours.
  const swelling = Math.min(0.16, px(70) / Math.max(role.width, role.height));
  for (const action of begunActions(role, timeMs)) {
    if (action.do === 'loop') {
      const phase = phaseAt(action, timeMs);
      if (action.effect === 'spin') emphasis.rotation += 360 * phase;
      else if (action.effect === 'bob') emphasis.y -= px(14) * Math.sin(2 * Math.PI * phase);
      else emphasis.scale *= 1 + 0.6 * swelling * Math.sin(Math.PI * phase) ** 2;
    }
    if (action.do !== 'emphasize') continue;
    const { at, effect = 'pulse', ease = 'linear' } = action;
    const durationMs = action.durationMs ?? motionStyle().actionMs * (effect === 'ring' || effect === 'glow' ? 2.2 : 1);
    const time = progressAt(timeMs, { at, durationMs, ease });
    if (time >= 1) continue;
    const swell = Math.sin(Math.PI * time ** 0.7) ** 2;
    if (effect === 'pulse') emphasis.scale *= 1 + swell * swelling;
    else if (effect === 'shake') emphasis.x += px(22) * Math.sin(time * 7 * Math.PI) * (1 - time);
    else if (effect === 'hop') emphasis.y -= px(70) * Math.abs(Math.sin(time ** 1.4 * 2 * Math.PI)) * (1 - time) ** 1.2;
    else if (effect === 'glow') emphasis.glow = Math.max(emphasis.glow, swell);
    else emphasis.ring = time;
  }
  return emphasis;
}
