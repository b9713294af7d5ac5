import type { SeenState, SeenThing } from '../../formats/observation.ts';
import { centreOf, heightOf, widthOf } from '../../runtime/inspect/geometry.ts';
import { lengthOf } from './arithmetic.ts';

/** A state that lasts this long is a rest, and not a step of some motion. */
export const REST_MS = 450;
/** An entrance or an exit takes about this long. */
const PASSAGE_MS = 800;
const RESTLESS_SHARE = 0.75;

/** The least change that counts: a move as a share of the frame's shorter side, and a growth as a ratio. */
interface Step {
  move: number;
  growth: number;
}

const NOTICED: Step = { move: 0.03, growth: 1.1 };
const MEANT: Step = { move: 0.08, growth: 1.3 };
/** More than a bob, a throb or a spin on the spot. */
const BEYOND_IDLING: Step = { move: 0.15, growth: 1.6 };

export const spanOf = (state: SeenState): number => Math.max(widthOf(state), heightOf(state));
export const isRestless = ({ unrest }: SeenThing): boolean => unrest >= RESTLESS_SHARE;

export function stateAt({ states }: SeenThing, timeMs: number): SeenState | undefined {
  return states.find(({ fromMs, toMs }) => fromMs <= timeMs && timeMs < toMs);
}

/** The state that it holds longest, or the middle one if it holds none. */
export function usualState({ states }: SeenThing): SeenState {
  const held = states.reduce((best, state) => (lengthOf(state) > lengthOf(best) ? state : best));
  return lengthOf(held) >= REST_MS ? held : (states[states.length >> 1] ?? held);
}

function isApart(a: SeenState, b: SeenState, { move, growth }: Step, sidePx: number): boolean {
  const [from, to] = [centreOf(a), centreOf(b)];
  const grown = [widthOf, heightOf].some((of) => {
    const [small, large] = [Math.min(of(a), of(b)), Math.max(of(a), of(b))];
    return large >= growth * small && large - small >= (move * sidePx) / 3;
  });
  return grown || Math.hypot(from.x - to.x, from.y - to.y) >= move * sidePx;
}

/** Whether, between its entrance and its exit, it travels or is left changed. A pulse or a dimming is not enough. */
export function acts(thing: SeenThing, sidePx: number): boolean {
  const { states, enteredMs } = thing;
  const [rest, ...rests] = states.filter((state) => lengthOf(state) >= REST_MS);
  if (rest && rests.some((other) => other.look !== rest.look || isApart(rest, other, MEANT, sidePx))) return true;
  const endMs = states.at(-1)?.toMs ?? 0;
  const [first, ...later] = states.filter(
    ({ fromMs, toMs }) => toMs > enteredMs + PASSAGE_MS && fromMs < endMs - PASSAGE_MS,
  );
  return first !== undefined && later.some((state) => isApart(first, state, BEYOND_IDLING, sidePx));
}

/** The times at which it looks as it has not looked before. So a loop is news for one round only. */
export function newsTimes(thing: SeenThing, sidePx: number): number[] {
  const idles = isRestless(thing);
  const known: SeenState[] = [];
  const isLike = (a: SeenState, b: SeenState) =>
    a.text === b.text &&
    ((idles && !thing.deforms) || a.look === b.look) &&
    (idles || Math.abs(a.opacity - b.opacity) < 0.35) &&
    !isApart(a, b, idles ? BEYOND_IDLING : NOTICED, sidePx);
  for (const state of thing.states) if (!known.some((other) => isLike(state, other))) known.push(state);
  return known.map(({ fromMs }) => fromMs);
}
