import { clamp01 } from '../../design/easing.ts';
import type { Effect } from '../../formats/design/motion.ts';
import type { Role } from './cast.ts';
import { motionStyle, progressAt, type Timing } from './progress.ts';
import { px } from './typography.ts';

export interface Passage extends Timing {
  effect: Effect;
  durationMs: number;
}

/** How an entrance or an exit shows at one moment. */
export interface Presence {
  opacity: number;
  x: number;
  y: number;
  scale: number;
  clipPath?: string;
}

/** These show `draw` themselves. Anything else fades. */
const SELF_DRAWING = ['text', 'shape', 'icon', 'connector'];

function defaultEffect(kind = 'shape'): Effect {
  const { effects } = motionStyle();
  if (kind === 'connector') return 'draw';
  if (kind === 'text') return effects.text;
  if (kind === 'group') return 'rise';
  return kind === 'shape' || kind === 'icon' ? effects.object : effects.figure;
}

/** An actor's entrance, with what it leaves out filled in by the style. */
export function entranceOf({ enter, kind }: Role): Passage | undefined {
  if (!enter) return undefined;
  const { at, effect = defaultEffect(kind), durationMs = motionStyle().enterMs } = enter;
  return { at, effect, durationMs, ease: enter.ease ?? (effect === 'pop' ? 'spring' : 'ease-out') };
}

export function exitOf({ exit }: Role): Passage | undefined {
  if (!exit) return undefined;
  const { at, effect = 'fade', durationMs = motionStyle().exitMs, ease = 'ease-in-out' } = exit;
  return { at, effect, durationMs, ease };
}

/** `shown` is 0 when absent and 1 when present. `side` is 1 on the way in and -1 on the way out: motion runs on. */
function presenceIn(effect: Effect, shown: number, side: 1 | -1, kind = ''): Presence {
  const away = (1 - shown) * side * px(motionStyle().travel);
  const present = { opacity: 1, x: 0, y: 0, scale: 1 };
  const fading = { ...present, opacity: clamp01(shown * 1.4) };
  if (shown === 1) return present;
  if (shown <= 0) return { ...present, opacity: 0 };
  switch (effect) {
    case 'fade':
      return { ...present, opacity: clamp01(shown) };
    case 'rise':
      return { ...fading, y: away };
    case 'drop':
      return { ...fading, y: -away };
    case 'slide-left':
      return { ...fading, x: away * 2.5 };
    case 'slide-right':
      return { ...fading, x: -away * 2.5 };
    case 'pop':
      return { ...present, opacity: clamp01(shown * 2.5), scale: 0.3 + 0.7 * shown };
    case 'zoom':
      return { ...fading, scale: 1.35 - 0.35 * shown };
    case 'wipe': {
      const cut = `${110 * (1 - shown) - 5}%`;
      return { ...present, clipPath: side > 0 ? `inset(-50% ${cut} -50% -5%)` : `inset(-50% -5% -50% ${cut})` };
    }
    case 'draw':
      return SELF_DRAWING.includes(kind) ? present : fading;
  }
}

export function presenceAt(role: Role, timeMs: number): Presence {
  const [enter, exit] = [entranceOf(role), exitOf(role)];
  const coming = presenceIn(enter?.effect ?? 'fade', enter ? progressAt(timeMs, enter) : 1, 1, role.kind);
  const going = presenceIn(exit?.effect ?? 'fade', exit ? 1 - progressAt(timeMs, exit) : 1, -1, role.kind);
  return {
    opacity: coming.opacity * going.opacity,
    x: coming.x + going.x,
    y: coming.y + going.y,
    scale: coming.scale * going.scale,
    clipPath: going.clipPath ?? coming.clipPath,
  };
}

/** How much of an actor is drawn: below 1 only during a `draw` entrance or exit. `isEven` leaves out the easing. */
export function drawnAt(role: Role, timeMs: number, isEven = false): number {
  const [enter, exit] = [entranceOf(role), exitOf(role)];
  const progress = (passage: Passage) => clamp01(progressAt(timeMs, isEven ? { ...passage, ease: 'linear' } : passage));
  return Math.min(enter?.effect === 'draw' ? progress(enter) : 1, exit?.effect === 'draw' ? 1 - progress(exit) : 1);
}
