import type { SeenState, SeenThing } from '../../formats/observation.ts';
import { lengthOf } from '../../formats/stretch.ts';
import { centreOf, heightOf, shareInside, widthOf } from '../../runtime/inspect/geometry.ts';

/** A state that lasts this long is a rest, and not a step of some motion. */
export const REST_MS = 450;
/** An entrance or an exit takes about this long. */
const PASSAGE_MS = 800;
const DISPLACED_SHARE = 0.05;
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
const isRest = (state: SeenState): boolean => lengthOf(state) >= REST_MS;
export const isRestless = ({ unrest }: SeenThing): boolean => unrest >= RESTLESS_SHARE;

export function stateAt({ states }: SeenThing, timeMs: number): SeenState | undefined {
  return states.find(({ fromMs, toMs }) => fromMs <= timeMs && timeMs < toMs);
}

/** The state that it holds longest, or the middle one if it holds none. */
export function usualState({ states }: SeenThing): SeenState {
  const held = states.reduce((best, state) => (lengthOf(state) > lengthOf(best) ? state : best));
  return isRest(held) ? held : (states[states.length >> 1] ?? held);
}

function isApart(a: SeenState, b: SeenState, { move, growth }: Step, sidePx: number): boolean {
  const [from, to] = [centreOf(a), centreOf(b)];
  const grown = [widthOf, heightOf].some((of) => {
    const [small, large] = [Math.min(of(a), of(b)), Math.max(of(a), of(b))];
    return large >= growth * small && large - small >= (move * sidePx) / 3;
  });
  return grown || Math.hypot(from.x - to.x, from.y - to.y) >= move * sidePx;
}

/** When a text or a picture comes in where something stood, so that what is on screen shifts to make room. */
export function crowdedTimes(things: SeenThing[]): number[] {
  const solid = things.filter(({ kind }) => kind === 'text' || kind === 'icon' || kind === 'image');
  const displaces = (newcomer: SeenThing, thing: SeenThing): boolean => {
    const { enteredMs } = newcomer;
    const [before, after] = [stateAt(thing, enteredMs - REST_MS), stateAt(thing, enteredMs + PASSAGE_MS)];
    if (!before || !after || thing.kind === 'text') return false;
    const place = usualState(newcomer);
    return shareInside(place, before) > shareInside(place, after) + DISPLACED_SHARE;
  };
  const newcomers = solid.filter((newcomer) => solid.some((thing) => displaces(newcomer, thing)));
  return newcomers.map(({ enteredMs }) => enteredMs).sort((a, b) => a - b);
}

function travels(states: SeenState[], sidePx: number): boolean {
  const strays = ([first, ...later]: SeenState[], step: Step) =>
    first !== undefined && later.some((state) => isApart(first, state, step, sidePx));
  return strays(states.filter(isRest), MEANT) || strays(states, BEYOND_IDLING);
}

/**
 * Whether, between its entrance and its exit, it travels or is left changed. A pulse, a dimming, or a step aside to make
 * room, at one of the `crowdedTimes`, is not enough.
 */
export function acts(thing: SeenThing, crowdedMs: number[], sidePx: number): boolean {
  const { states, enteredMs } = thing;
  if (new Set(states.filter(isRest).map(({ look }) => look)).size > 1) return true;
  const within = (fromMs: number, toMs: number) =>
    fromMs < toMs ? states.filter((state) => state.toMs > fromMs && state.fromMs < toMs) : [];
  const endMs = states.at(-1)?.toMs ?? 0;
  const breaks = [enteredMs, ...crowdedMs.filter((timeMs) => timeMs > enteredMs && timeMs < endMs), endMs];
  return breaks
    .slice(1)
    .some((toMs, index) => travels(within((breaks[index] ?? 0) + PASSAGE_MS, toMs - REST_MS), sidePx));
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
