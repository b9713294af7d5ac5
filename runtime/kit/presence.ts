import { clamp01 } from '../../design/easing.ts';
import { legsOf, shareAt } from '../../design/motion/follow.ts';
import type { Effect, Exit } from '../../formats/design/motion.ts';
import { castRoles, type Role } from './cast.ts';
import { sceneWorld } from './pose.ts';
import { motionStart, motionStyle, progressAt, type Timing } from './progress.ts';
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
const SELF_DRAWING = ['text', 'shape', 'icon', 'connector', 'path'];

/** By the edge that moves, in the order of CSS `inset`. */
const GROWING_EDGES: Effect[] = ['grow-up', 'grow-right', 'grow-down', 'grow-left'];

function defaultEffect(kind = 'shape'): Effect {
  const { effects } = motionStyle();
  if (kind === 'connector' || kind === 'path') return 'draw';
  if (kind === 'text') return effects.text;
  if (kind === 'group') return 'rise';
  return kind === 'shape' || kind === 'icon' ? effects.object : effects.figure;
}

/** Coming out of another actor or going into one, it grows or shrinks in step with the journey. */
function travel({ at, effect = 'pop', durationMs = motionStyle().actionMs, ease = 'ease-in-out' }: Exit): Passage {
  return { at, effect, durationMs, ease };
}

/** An actor's entrance, with what it leaves out filled in by the style. */
export function entranceOf({ enter, kind }: Role): Passage | undefined {
  if (!enter) return undefined;
  if (enter.from) return travel(enter);
  const { at, effect = defaultEffect(kind), durationMs = motionStyle().enterMs } = enter;
  return { at, effect, durationMs, ease: enter.ease ?? (effect === 'pop' ? 'spring' : 'ease-out') };
}

export function exitOf({ exit }: Role): Passage | undefined {
  if (!exit) return undefined;
  if (exit.to) return travel(exit);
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
    case 'grow-up':
    case 'grow-down':
    case 'grow-left':
    case 'grow-right': {
      const cuts = GROWING_EDGES.map((one) => (one === effect ? `${100 * (1 - shown)}%` : '-50%'));
      return { ...present, clipPath: `inset(${cuts.join(' ')})` };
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

/**
 * How far a line is drawn by the first thing that follows it from its start. Undefined if nothing does, or if the line
 * has an entrance at another time.
 */
function trailAt({ id, enter }: Role, timeMs: number): number | undefined {
  const world = sceneWorld();
  const [legs] = castRoles()
    .map((role) => legsOf(world, role).filter(({ path }) => path === id))
    .filter((all) => all.length > 0)
    .sort((one, other) => motionStart(one[0]?.at ?? 0) - motionStart(other[0]?.at ?? 0));
  const first = legs?.[0];
  if (!legs || first?.from !== 0) return undefined;
  if (enter && ((enter.effect ?? 'draw') !== 'draw' || motionStart(enter.at) !== motionStart(first.at)))
    return undefined;
  const begun = legs.filter(({ at }) => motionStart(at) <= timeMs);
  return clamp01(Math.max(0, ...begun.map((leg) => shareAt(world, leg, timeMs))));
}

/** How much of an actor is drawn: below 1 only during a `draw` entrance or exit. `isEven` leaves out the easing. */
export function drawnAt(role: Role, timeMs: number, isEven = false): number {
  const [enter, exit] = [entranceOf(role), exitOf(role)];
  const progress = (passage: Passage) => clamp01(progressAt(timeMs, isEven ? { ...passage, ease: 'linear' } : passage));
  const isTrail = (role.kind === 'path' && !role.carried) || (role.kind === 'connector' && enter);
  const trail = isTrail ? trailAt(role, timeMs) : undefined;
  return Math.min(
    trail ?? (enter?.effect === 'draw' ? progress(enter) : 1),
    exit?.effect === 'draw' ? 1 - progress(exit) : 1,
  );
}
