import { centreOf, holds, intersect, meets, type Rect, SIDES, unite } from './geometry.ts';
import { type Glyph, GlyphMeasurer } from './glyphs.ts';
import { type Cell, CLEAR_CONTRAST, HIDDEN_REACH, type Photographer, readPixels } from './read-pixels.ts';
import type { Frame, Graphic, TextThing } from './things.ts';
import type { Track } from './tracks.ts';

/** What the pixels showed of a text when they were last read. */
export interface Reading {
  cells: Cell[];
  timeMs: number;
  opacity: number;
  /** The text and what touches it. While this holds, so does the reading. */
  state: string;
  look: string;
  /** Something that touches the text was moving. */
  isPassing: boolean;
  /** How many readings in a row were taken of things in motion. */
  repeats: number;
}

/** A text that is ready to be judged. */
export interface JudgedText {
  track: Track<TextThing>;
  glyphs: Glyph[];
  /** The glyphs that are neither cut off nor hidden. */
  seen: Glyph[];
  box: Rect;
  /** The size of its largest glyphs, so that an index or an exponent doesn't count. */
  sizePx: number;
  reading?: Reading;
}

/** The scene at one time. */
export interface Moment {
  timeMs: number;
  frame: Frame;
  texts: JudgedText[];
  graphics: Track<Graphic>[];
}

const REREAD_MS = { faint: 300, clear: 1900 };
/** A drift shorter than this, in a frame of 1080, doesn't change what is behind a text. */
const DRIFT_UNITS = 24;

/** Measures the texts that can be judged. Pixels are costly, so they are read only for a state that is new. */
export class MomentReader {
  private readonly measurer: GlyphMeasurer;
  private readonly measured = new WeakMap<Track, { key: string; glyphs: Glyph[] }>();
  private readonly readings = new WeakMap<Track, Reading>();

  constructor(
    private readonly page: Document,
    private readonly frame: Frame,
    private readonly photograph: Photographer,
  ) {
    this.measurer = new GlyphMeasurer(page);
  }

  async read(tracks: Track[], timeMs: number): Promise<Moment> {
    const { page, frame } = this;
    const graphics = tracks.filter((track): track is Track<Graphic> => track.thing.kind !== 'text');
    const texts = tracks
      .filter(
        (track): track is Track<TextThing> => track.thing.kind === 'text' && (track.isSettled || track.isRestless),
      )
      .map((track) => this.measure(track))
      .filter(({ glyphs }) => glyphs.length > 0);

    const states = texts.map((text) => ({ text, ...this.stateOf(text, graphics) }));
    const due = states.filter(({ text, state, isPassing }) => this.isDue(text.track, state, isPassing, timeMs));
    // A text on top of one that is due is read with it, since its ink would otherwise count as background.
    const read = states.filter(({ text }) =>
      due.some((other) => other.text === text || meets(other.text.box, text.box)),
    );
    const cells = await readPixels(
      read.map(({ text }) => text.glyphs),
      { page, frame, graphics: graphics.map(({ thing }) => thing) },
      this.photograph,
    );
    read.forEach(({ text: { track }, state, isPassing }, index) => {
      const repeats = isPassing ? (this.readings.get(track)?.repeats ?? 0) + 1 : 0;
      const { opacity, look } = track.thing;
      this.readings.set(track, { cells: cells[index] ?? [], timeMs, opacity, state, look, isPassing, repeats });
    });

    for (const text of texts) {
      text.reading = this.readings.get(text.track);
      const cells = text.reading?.cells ?? [];
      const shown = new Set(cells.filter((cell) => cell.reach >= HIDDEN_REACH).map((cell) => cell.index));
      const hidden = new Set(cells.filter((cell) => !shown.has(cell.index)).map((cell) => cell.index));
      text.seen = (cells.length > 0 && shown.size === 0 ? [] : text.glyphs).filter(
        ({ piece, box }, index) =>
          !hidden.has(index) && holds(piece.clips.reduce<Rect>(intersect, frame), centreOf(box)),
      );
    }
    return { timeMs, frame, texts, graphics };
  }

  private measure(track: Track<TextThing>): JudgedText {
    const { thing } = track;
    const key = `${thing.look} ${thing.opacity} ${SIDES.map((side) => thing.box[side])}`;
    let known = this.measured.get(track);
    if (known?.key !== key || known.glyphs.some(({ piece }) => !piece.node.isConnected)) {
      known = { key, glyphs: this.measurer.measure(thing) };
      this.measured.set(track, known);
    }
    const { glyphs } = known;
    const sizePx = glyphs.reduce((most, glyph) => Math.max(most, glyph.sizePx), 0);
    return { track, glyphs, seen: glyphs, box: unite(glyphs.map((glyph) => glyph.box)), sizePx };
  }

  private stateOf({ track, box }: JudgedText, graphics: Track<Graphic>[]): { state: string; isPassing: boolean } {
    const coarse = (rect: Rect) => SIDES.map((side) => Math.round(rect[side] / (DRIFT_UNITS * this.frame.unit)));
    const touching = graphics.filter(({ thing }) => meets(thing.box, box) && (!thing.isDecor || thing.fillAlpha > 0.5));
    const parts = touching.map(({ id, thing, isSettled }) =>
      isSettled ? [id, thing.look, thing.opacity.toFixed(1), coarse(intersect(thing.box, box))] : id,
    );
    const isPassing =
      !track.isSettled || touching.some(({ isSettled, thing }) => !isSettled || thing.element.localName === 'canvas');
    return { state: [track.thing.look, track.thing.opacity.toFixed(1), coarse(box), parts].join(), isPassing };
  }

  private isDue(track: Track, state: string, isPassing: boolean, timeMs: number): boolean {
    const last = this.readings.get(track);
    if (!last) return true;
    if (!isPassing) return last.state !== state || last.isPassing;
    if (track.thing.opacity > last.opacity + 0.15) return true;
    const isFaint = last.cells.some((cell) => cell.contrast < CLEAR_CONTRAST);
    const isNew = last.state !== state && track.isSettled;
    // What goes on moving is read less and less often.
    const waitMs = isFaint || isNew ? REREAD_MS.faint * Math.max(1, last.repeats - 1) : REREAD_MS.clear;
    return timeMs - last.timeMs >= Math.min(waitMs, REREAD_MS.clear);
  }
}
