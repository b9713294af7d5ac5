import { seededRandom } from '../../design/seeded-random.ts';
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

const PERIODS_MS = { spin: 3000, pulse: 1200, bob: 2000, jiggle: 1800, drift: 7000 };

/** How far each reaches, and the fewest swings that it makes in a round. */
const WANDERS = { jiggle: { reach: 9, swings: 4 }, drift: { reach: 40, swings: 1 } };

/** A way of its own for each id, so that a crowd doesn't move in step. It starts and ends at rest. */
function wander(id: string, { reach, swings }: (typeof WANDERS)['drift'], phase: number): { x: number; y: number } {
  const random = seededRandom(id);
  const swing = (times: number) => {
    const start = 2 * Math.PI * random();
    return Math.sin(start + 2 * Math.PI * times * phase) - Math.sin(start);
  };
  const offset = () => px(reach) * (0.4 * swing(swings) + 0.2 * swing(swings + 1 + Math.floor(random() * swings)));
  return { x: offset(), y: offset() };
}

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
      else if (action.effect === 'pulse') emphasis.scale *= 1 + 0.6 * swelling * Math.sin(Math.PI * phase) ** 2;
      else {
        const { x, y } = wander(role.id, WANDERS[action.effect], phase);
        emphasis.x += x;
        emphasis.y += y;
      }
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
