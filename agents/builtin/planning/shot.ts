import type { Box } from '../../../design/frame-areas.ts';
import type { Cue } from '../../../formats/cue.ts';
import type { DesignElement } from '../../../formats/design/design.ts';
import type { Word } from '../../../formats/narration.ts';
import type { Style } from '../../../formats/style.ts';
import type { Deed } from '../reading/find-deeds.ts';
import type { Lexicon } from '../reading/find-things.ts';
import type { Figure } from '../reading/read-number.ts';
import type { Clause } from '../reading/split-clauses.ts';
import type { Token } from '../reading/tag-words.ts';
import type { Cast } from '../staging/cast.ts';

/** The line that leads to an item. */
export interface Link {
  kind: 'arrow' | 'plain' | 'denied';
  label?: string;
  /** Something passes along it. */
  flows?: boolean;
  /** The item comes out of the one at the other end. */
  emits?: boolean;
}

/** Something that a picture does, on its verb. */
export interface Move {
  kind: Deed['kind'];
  atMs: number;
  caption?: string;
  /** Where it goes, or what it circles. */
  to?: Item;
  entersIt?: boolean;
  isStraight?: boolean;
}

/** All that one thing does, of which some is going somewhere. */
export interface Journey {
  actor: Item;
  from?: Item;
  moves: Move[];
}

/** One thing on the screen: a picture, a figure, or with neither, its label in large type. */
export interface Item {
  /** Items with the same key are the same thing, and share a colour. */
  key: string;
  atMs: number;
  label?: string;
  icon?: string;
  figure?: Figure & { label?: string };
  /** Show this many of the picture. More than six are shown as a crowd. */
  count?: number;
  /** Its place in a sequence. */
  step?: number;
  crossed?: boolean;
  /** Set on a plate. */
  badge?: boolean;
  /** A small picture at its corner. */
  mark?: { icon: string; atMs: number };
  moves?: Move[];
  /** From the item before, or from the hub. */
  link?: Link;
}

/** Items that come in one by one and make room for each other. The first of a `hub` is its centre. */
export interface ItemShot {
  arrangement: 'chain' | 'set' | 'hub';
  items: Item[];
}

/** What a fixed shot is drawn with. Lengths are pixels of a frame whose shorter side is 1080. */
export interface Canvas {
  area: Box;
  style: Style;
  startMs: number;
  endMs: number;
  /** The last moment at which something can come in and still be seen. */
  latestMs: number;
  /** The cue for a moment, kept within the shot. */
  cue(ms: number): Cue;
  /** Says that something moves for all of this time. */
  busy(fromMs: number, toMs: number): void;
  cast: Cast;
  /** Picks among the layouts that suit, so that scenes differ. */
  variant: number;
  /** An id that no other element has. */
  id(name: string): string;
}

/** A picture whose parts stay where they are. */
export interface FixedShot {
  atMs: number;
  /** When its last part comes in. */
  lastMs: number;
  /** The author asked for it, so it is shown however short the time. */
  isRequired?: boolean;
  /** What to call it, if there is no time to show it. */
  name?: string;
  /** The kind of chart that it is. */
  chart?: string;
  /** The pictures in it. */
  icons?: (string | undefined)[];
  draw(canvas: Canvas): DesignElement[];
}

/** What fills the frame, below the heading, for part of a scene. */
export type Shot = ItemShot | FixedShot;

/** What is known about the scene being planned. */
export interface SceneReading {
  words: readonly Word[];
  tokens: readonly Token[];
  /** Empty unless the narration is English. */
  clauses: Clause[];
  deeds: Deed[];
  lexicon: Lexicon;
  durationMs: number;
  /** How many items fit side by side. */
  capacity: number;
  /** Keys of the things that the author stressed or asked to see. */
  wanted: ReadonlySet<string>;
  /** The author's descriptions of the picture. */
  visual: string;
}

export function startOf(shot: Shot): number {
  return 'items' in shot ? (shot.items[0]?.atMs ?? 0) : shot.atMs;
}

export function timeOf({ tokens }: Pick<Clause, 'tokens'>, index: number): number {
  return tokens[index]?.startMs ?? 0;
}

/** A shot that stands for the clauses from `from` to `to`. */
export interface Match {
  from: Clause;
  to: Clause;
  shot: Shot;
  /** The opening words of `from`, where they deserve a picture of their own. */
  lead?: Clause;
}
