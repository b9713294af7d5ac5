import { centreOf, heightOf, intersect, type Rect, SIDES, shareInside } from './geometry.ts';
import type { Frame, Thing } from './things.ts';

/** A thing has settled once it has been still for this long. */
export const SETTLE_MS = 320;
/** A drift or a float slower than this, in a frame of 1080, leaves text as readable as if it stood still. */
const STILL_UNITS_PER_SECOND = 60;
const STILL_OPACITY_PER_SECOND = 0.08;
const STILL_GROWTH_PER_SECOND = 0.15;
/** Longer than this in motion, a text is judged as it moves. */
const RESTLESS_MS = 650;

/** One thing through time. */
export interface Track<Kind extends Thing = Thing> {
  id: number;
  /** As last seen. */
  thing: Kind;
  stillSinceMs: number;
  settledAtMs: number;
  isSettled: boolean;
  isRestless: boolean;
  peakOpacity: number;
  /** Some of the text has been inside the frame and its containers, if only in passing. */
  hasAppeared: boolean;
}

function identityOf(thing: Thing): string {
  return thing.kind === 'text' ? `text ${thing.content}` : `${thing.element.localName} ${thing.look}`;
}

function distance(a: Rect, b: Rect): number {
  const [from, to] = [centreOf(a), centreOf(b)];
  return Math.hypot(from.x - to.x, from.y - to.y);
}

/** Follows each thing from one survey to the next, and knows which have settled. */
export class Tracker {
  private present: Track[] = [];
  private readonly known = { text: new WeakMap<Element, Track>(), graphic: new WeakMap<Element, Track>() };
  private lastMs = 0;
  private count = 0;

  constructor(
    private readonly frame: Frame,
    private readonly lastFrameMs: number,
  ) {}

  follow(things: Thing[], timeMs: number): Track[] {
    const before = new Set(this.present);
    const removed = this.present.filter(({ thing }) => !thing.element.isConnected);
    const orphans = new Map<string, Track[]>();
    for (const track of removed) {
      const identity = identityOf(track.thing);
      orphans.set(identity, [...(orphans.get(identity) ?? []), track]);
    }
    this.present = things.map((thing) => {
      const known = this.known[thing.kind === 'text' ? 'text' : 'graphic'];
      const track = known.get(thing.element) ?? this.adopt(thing, orphans) ?? this.start(thing, timeMs);
      known.set(thing.element, track);
      if (!before.has(track)) track.settledAtMs = timeMs;
      if (!before.has(track) || !this.isStill(track.thing, thing, timeMs)) track.stillSinceMs = timeMs;
      track.thing = thing;
      track.isSettled = timeMs - track.stillSinceMs >= Math.min(SETTLE_MS, this.lastFrameMs);
      if (track.isSettled) track.settledAtMs = timeMs;
      track.isRestless = timeMs - track.settledAtMs >= RESTLESS_MS;
      track.peakOpacity = Math.max(track.peakOpacity, thing.opacity);
      track.hasAppeared ||=
        thing.kind === 'text' &&
        thing.pieces.some(({ box, clips }) => shareInside(box, clips.reduce<Rect>(intersect, this.frame)) > 0.4);
      return track;
    });
    this.lastMs = timeMs;
    return this.present;
  }

  /** A scene that mounts its elements afresh on every render still shows the same things. */
  private adopt(thing: Thing, orphans: Map<string, Track[]>): Track | undefined {
    if (orphans.size === 0) return undefined;
    const alike = orphans.get(identityOf(thing));
    return alike?.sort((a, b) => distance(b.thing.box, thing.box) - distance(a.thing.box, thing.box)).pop();
  }

  private start(thing: Thing, timeMs: number): Track {
    const times = { stillSinceMs: timeMs, settledAtMs: timeMs };
    return {
      id: this.count++,
      thing,
      ...times,
      isSettled: false,
      isRestless: false,
      peakOpacity: 0,
      hasAppeared: false,
    };
  }

  private isStill(before: Thing, now: Thing, timeMs: number): boolean {
    const seconds = (timeMs - this.lastMs) / 1000;
    const reachPx = STILL_UNITS_PER_SECOND * this.frame.unit * seconds;
    const growth = Math.abs(heightOf(now.box) - heightOf(before.box)) / Math.max(heightOf(now.box), 8);
    return (
      before.look === now.look &&
      Math.abs(before.opacity - now.opacity) <= STILL_OPACITY_PER_SECOND * seconds &&
      growth <= STILL_GROWTH_PER_SECOND * seconds &&
      SIDES.every((side) => Math.abs(before.box[side] - now.box[side]) <= reachPx)
    );
  }
}
