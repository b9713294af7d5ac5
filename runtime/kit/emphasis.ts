import type { Role } from './cast.ts';
import { begunActions } from './pose.ts';
import { motionStyle, progressAt } from './progress.ts';
import { px } from './typography.ts';

/** What the `emphasize` actions add at one moment. It all returns to rest. */
export interface Emphasis {
  x: number;
  y: number;
  scale: number;
  /** From 0 to 1 and back. */
  glow: number;
  /** From 0 to 1 over the life of a ring, and 0 when there is none. */
  ring: number;
}

export function emphasisAt(role: Role, timeMs: number): Emphasis {
  const emphasis = { x: 0, y: 0, scale: 1, glow: 0, ring: 0 };
  for (const action of begunActions(role, timeMs)) {
    if (action.do !== 'emphasize') continue;
    const { at, effect = 'pulse', ease = 'linear' } = action;
    const durationMs = action.durationMs ?? motionStyle().actionMs * (effect === 'ring' || effect === 'glow' ? 2.2 : 1);
    const time = progressAt(timeMs, { at, durationMs, ease });
    if (time >= 1) continue;
    const swell = Math.sin(Math.PI * time ** 0.7) ** 2;
    // A wide thing swells by no more pixels than a small one, or it would reach its neighbours.
    if (effect === 'pulse') emphasis.scale *= 1 + swell * Math.min(0.16, px(70) / Math.max(role.width, role.height));
    else if (effect === 'shake') emphasis.x += px(22) * Math.sin(time * 7 * Math.PI) * (1 - time);
    else if (effect === 'hop') emphasis.y -= px(70) * Math.abs(Math.sin(time ** 1.4 * 2 * Math.PI)) * (1 - time) ** 1.2;
    else if (effect === 'glow') emphasis.glow = Math.max(emphasis.glow, swell);
    else emphasis.ring = time;
  }
  return emphasis;
}
