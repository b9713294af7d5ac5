import type { Box } from '../../../design/frame-areas.ts';
import type { Cue } from '../../../formats/cue.ts';
import type { DesignElement } from '../../../formats/design/design.ts';
import type { Word } from '../../../formats/narration.ts';
import type { Style } from '../../../formats/style.ts';
import type { Lexicon } from '../reading/find-things.ts';
import type { Figure } from '../reading/read-number.ts';
import type { Clause } from '../reading/split-clauses.ts';
import type { Token } from '../reading/tag-words.ts';

/** The line that leads to an item. */
export interface Link {
  kind: 'arrow' | 'plain' | 'denied';
  label?: string;
}

/** One thing on the screen: a picture, a figure, or with neither, its label on a card. */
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
  /** The cue for a moment, kept within the shot. */
  cue(ms: number): Cue;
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
