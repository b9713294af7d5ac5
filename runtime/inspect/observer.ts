import type { SeenState, SeenThing } from '../../formats/observation.ts';
import { CanvasHasher, SELF_MOVING } from './canvas-hash.ts';
import { describeThing, pictureOf } from './describe-thing.ts';
import { FirstSight, SEEN_OPACITY } from './first-sight.ts';
import { heightOf, intersect, meets, type Rect, SIDES, shareInside, unite, widthOf } from './geometry.ts';
import { type Frame, isCameraMoved, type Piece, type Thing } from './things.ts';
import type { Track } from './tracks.ts';

/** A picture's parts must shift by about this share of it to give it another look. */
const PART_STEP = 1 / 12;

interface Watched {
  seen: SeenThing;
  exact: string;
  form: string;
  surveys: number;
  changes: number;
}

type Parts = [Thing, ...Thing[]];

function hashOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

/** Writes down what a scene shows and when, without judging it. */
export class Observer {
  readonly firstSight: FirstSight;
  private readonly canvases = new CanvasHasher();
  private readonly all: Watched[] = [];
  private present = new Map<unknown, Watched>();
  private lastMs = -1;

  constructor(
    page: Document,
    private readonly frame: Frame,
  ) {
    this.firstSight = new FirstSight(page);
  }

  note(tracks: Track[], timeMs: number): void {
    const groups = new Map<unknown, Parts>();
    for (const track of tracks) {
      if (!this.isInSight(track.thing)) continue;
      const key = pictureOf(track.thing) ?? track;
      if (!groups.get(key)?.push(track.thing)) groups.set(key, [track.thing]);
    }
    const before = this.present;
    this.closeStates(timeMs);
    this.present = new Map();
    for (const [key, parts] of groups) {
      const watched = before.get(key) ?? this.start(parts[0], timeMs);
      this.update(watched, parts, timeMs);
      this.present.set(key, watched);
    }
    this.lastMs = timeMs;
  }

  things(durationMs: number): SeenThing[] {
    this.closeStates(durationMs);
    return this.all.map(({ seen, surveys, changes }) => ({ ...seen, unrest: changes / Math.max(1, surveys - 1) }));
  }

  private closeStates(timeMs: number): void {
    for (const { seen } of this.present.values()) {
      const last = seen.states.at(-1);
      if (last) last.toMs = Math.round(timeMs);
    }
  }

  private isInSight(thing: Thing): boolean {
    if (thing.kind === 'text') return thing.pieces.some((piece) => this.isLegible(piece));
    return !thing.isDecor && thing.opacity >= SEEN_OPACITY && meets(thing.box, this.frame);
  }

  private isLegible({ opacity, box, clips }: Piece): boolean {
    return opacity >= SEEN_OPACITY && shareInside(box, clips.reduce<Rect>(intersect, this.frame)) > 0.4;
  }

  private start(thing: Thing, timeMs: number): Watched {
    const elements =
      thing.kind === 'text' ? thing.pieces.map(({ element }) => element) : [pictureOf(thing) ?? thing.element];
    const enteredMs = Math.round(this.firstSight.since(elements, this.lastMs) ?? Math.max(0, this.lastMs + timeMs) / 2);
    const seen = { ...describeThing(thing), enteredMs, unrest: 0, deforms: false, states: [] };
    const watched = { seen, exact: '', form: '', surveys: 0, changes: 0 };
    this.all.push(watched);
    return watched;
  }

  private update(watched: Watched, parts: Parts, timeMs: number): void {
    const { seen } = watched;
    const [first] = parts;
    const box = unite(parts.map((part) => part.box));
    const opacity = parts.reduce((most, part) => Math.max(most, part.opacity), 0);
    const form = this.formOf(parts, box, timeMs);
    const look = hashOf(parts.map((part) => part.look).join() + form);
    const exact = [SIDES.map((side) => box[side].toFixed(2)), opacity.toFixed(3), look].join();
    if (watched.surveys > 0) {
      if (exact !== watched.exact && !isCameraMoved(first.element)) watched.changes++;
      seen.deforms ||= form !== watched.form && !pictureOf(first);
    }
    Object.assign(watched, { exact, form, surveys: watched.surveys + 1 });

    const [left = 0, right = 0, top = 0, bottom = 0] = SIDES.map((side) => Math.round(box[side]));
    const text = first.kind === 'text' ? first.content : undefined;
    const state = { left, top, right, bottom, opacity: Number(opacity.toFixed(1)), look, text };
    const last = seen.states.at(-1);
    if (last && Object.entries(state).every(([name, value]) => last[name as keyof SeenState] === value)) return;
    seen.states.push({ fromMs: Math.round(timeMs), toMs: Math.round(timeMs), ...state });
  }

  /** What is drawn inside a thing's box, wherever the box is. */
  private formOf(parts: Parts, whole: Rect, timeMs: number): string {
    const [first] = parts;
    const { element } = first;
    if (first.kind === 'text') return '';
    const picture = pictureOf(first);
    if (picture) {
      const step = PART_STEP * Math.max(widthOf(whole), heightOf(whole));
      const place = ({ box }: Thing) => [box.left - whole.left, box.top - whole.top].map((px) => Math.round(px / step));
      return picture.getAttribute('data-icon') ?? parts.map(place).join();
    }
    if (first.kind === 'picture') return `${element.matches(SELF_MOVING) ? timeMs : this.canvases.hash(element)}`;
    return element.getAttribute('d') ?? element.getAttribute('points') ?? '';
  }
}
