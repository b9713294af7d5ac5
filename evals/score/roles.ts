import { keysInName } from '../../agents/terms.ts';
import type { SeenState, SeenThing } from '../../formats/observation.ts';
import type { Size } from '../../formats/video.ts';
import {
  areaOf,
  grow,
  heightOf,
  meets,
  type Rect,
  shareInside,
  unite,
  widthOf,
} from '../../runtime/inspect/geometry.ts';
import { sum } from './arithmetic.ts';
import { acts, crowdedTimes, isRestless, spanOf, stateAt, usualState } from './life.ts';

/**
 * What a thing is to a viewer. A `picture` shows something. `trim` only dresses text: a card, a rule, a bullet, an icon
 * that never changes.
 */
export type Role = 'text' | 'picture' | 'trim';

export interface Content extends SeenThing {
  role: Role;
}

// Lengths are shares of the frame's shorter side, and areas are shares of the frame.
const SPECK_SPAN = 0.02;
const BULLET_SPAN = 0.06;
const RULE_THICKNESS = 0.02;
const NEAR = 0.05;
const LARGEST_ICON_AREA = 0.04;
const BACKDROP_AREA = 0.85;
const SIMULATION_SPAN = 0.4;
/** A round shape is a badge if what it holds is in its middle, and fills this much of its box. */
const BADGE_FILL = 0.05;
/** A cell or a token has no more letters than this. */
const TOKEN_LETTERS = 4;
const OPENING_MS = 1000;
/** Any shape that is drawn for one of these is its card or its badge. */
const DRESSED_KINDS = ['text', 'icon'];
const DRAWN_FIGURES = ['chart', 'plot'];

const isWriting = ({ kind }: SeenThing): boolean => kind === 'text' || kind === 'typeset';

function middleOf(rect: Rect): Rect {
  return grow(rect, -0.4 * Math.min(widthOf(rect), heightOf(rect)));
}

interface Neighbour {
  thing: SeenThing;
  state: SeenState;
}

/** Sorts the things of one scene. */
class Casting {
  private readonly frame: Rect;
  private readonly sidePx: number;

  constructor(
    size: Size,
    private readonly spoken: Set<string>,
  ) {
    this.frame = { left: 0, top: 0, right: size.width, bottom: size.height };
    this.sidePx = Math.min(size.width, size.height);
  }

  cast(things: SeenThing[]): Content[] {
    // When all that is written drifts, the whole picture does, and drifting marks nothing out.
    const isAdrift = things.some(isWriting) && things.every(isRestless);
    const kept = things.filter((thing) => !this.isBackground(thing) && (isAdrift || !this.isIdle(thing)));
    const crowdedMs = crowdedTimes(kept);
    return kept.flatMap((thing) => {
      const role = this.roleOf(thing, kept, acts(thing, crowdedMs, this.sidePx));
      return role ? { ...thing, role } : [];
    });
  }

  private isNamed({ names }: SeenThing): boolean {
    return names.some((name) => keysInName(name).some((key) => this.spoken.has(key)));
  }

  private isBackground(thing: SeenThing): boolean {
    if (isWriting(thing)) return false;
    if (thing.states.every((state) => spanOf(state) < SPECK_SPAN * this.sidePx)) return true;
    return thing.kind === 'shape' && thing.isBoxy && shareInside(this.frame, usualState(thing)) >= BACKDROP_AREA;
  }

  /** There from the start, never at rest, and never spoken of. */
  private isIdle(thing: SeenThing): boolean {
    if (!isRestless(thing) || thing.enteredMs > OPENING_MS || this.isNamed(thing)) return false;
    const state = usualState(thing);
    if (isWriting(thing)) return !/[\p{L}\p{N}]/u.test(state.text ?? '');
    return thing.kind !== 'connector' && !(thing.deforms && spanOf(state) >= SIMULATION_SPAN * this.sidePx);
  }

  private isIcon(thing: SeenThing, state: SeenState): boolean {
    return thing.kind === 'icon' || (thing.kind === 'image' && areaOf(state) < LARGEST_ICON_AREA * areaOf(this.frame));
  }

  /** Undefined for an ornament. */
  private roleOf(thing: SeenThing, all: SeenThing[], isActive: boolean): Role | undefined {
    const { kind, ownerKind = '' } = thing;
    if (kind === 'text') return 'text';
    if (kind === 'typeset') return isActive ? 'picture' : 'text';
    if (kind === 'connector' || DRAWN_FIGURES.includes(ownerKind)) return 'picture';
    const state = usualState(thing);
    const around = grow(state, NEAR * this.sidePx);
    const near = all.flatMap((other): Neighbour[] => {
      const its = other !== thing && stateAt(other, state.toMs - 1);
      return its && meets(its, around) ? [{ thing: other, state: its }] : [];
    });
    const belongs = near.length > 0 && (shareInside(state, this.frame) > 0.9 || thing.enteredMs > OPENING_MS);
    if (this.isIcon(thing, state)) {
      if (isActive) return 'picture';
      return belongs || this.isNamed(thing) || thing.enteredMs > OPENING_MS ? 'trim' : undefined;
    }
    if (kind === 'image') return 'picture';
    const dressed = this.dressingRole(thing, state, near, isActive);
    if (dressed) return dressed;
    return isActive || belongs || this.isNamed(thing) || thing.enteredMs > OPENING_MS ? 'picture' : undefined;
  }

  /** The role of a shape or a line that is a card, a mark on a text, a rule or a bullet. */
  private dressingRole(thing: SeenThing, state: SeenState, near: Neighbour[], isActive: boolean): Role | undefined {
    const labels = near.filter((other) => isWriting(other.thing) || this.isIcon(other.thing, other.state));
    const held = labels.filter((other) => shareInside(other.state, state) > 0.7);
    const fill = sum(held.map((other) => areaOf(other.state))) / areaOf(state);
    const isBadge = fill >= BADGE_FILL && meets(middleOf(unite(held.map((other) => other.state))), middleOf(state));
    if (held.length > 0 && (thing.isBoxy || isBadge)) {
      const isToken = held.every(({ state: { text } }) => text !== undefined && text.length <= TOKEN_LETTERS);
      return isToken && (isActive || thing.ownerKind === 'array') ? 'picture' : 'trim';
    }
    const margin = RULE_THICKNESS * this.sidePx;
    if (
      DRESSED_KINDS.includes(thing.ownerKind ?? '') ||
      labels.some((other) => shareInside(state, grow(other.state, margin)) > 0.8)
    ) {
      return 'trim';
    }
    const isRule = Math.min(widthOf(state), heightOf(state)) < margin;
    if (isRule && this.links(state, near)) return 'picture';
    if (isRule) return 'trim';
    if (spanOf(state) < BULLET_SPAN * this.sidePx) return isActive ? 'picture' : 'trim';
    return undefined;
  }

  /** Whether a straight line runs from one thing to another. */
  private links(line: Rect, near: Neighbour[]): boolean {
    const ends =
      widthOf(line) > heightOf(line)
        ? [
            { ...line, right: line.left },
            { ...line, left: line.right },
          ]
        : [
            { ...line, bottom: line.top },
            { ...line, top: line.bottom },
          ];
    const reach = (end: Rect) => grow(end, (NEAR / 2) * this.sidePx);
    const solid = near.filter(({ state }) => Math.min(widthOf(state), heightOf(state)) >= RULE_THICKNESS * this.sidePx);
    const beyond = solid.filter(({ state }) => shareInside(line, grow(state, NEAR * this.sidePx)) < 0.95);
    const met = ends.map((end) => beyond.find(({ state }) => meets(state, reach(end))));
    return met.every(Boolean) && met[0] !== met[1];
  }
}

/** The things that a viewer attends to, each with its role. Backdrops, specks and idle ornaments are left out. */
export function castRoles(things: SeenThing[], size: Size, spoken: Set<string>): Content[] {
  return new Casting(size, spoken).cast(things);
}
