import type { Room } from '../../../design/figures/figure-types.ts';
import { type Note, noteSides, placeNotes, setNotes } from '../../../design/figures/formula-notes.ts';
import { formulaParts, partKey } from '../../../design/figures/formula-parts.ts';
import { centre, type Point, type Rect, union } from '../../../design/figures/geometry.ts';
import { type GlyphMatch, type GlyphRun, matchGlyphs, type PartMap } from '../../../design/figures/match-glyphs.ts';
import { largestSize } from '../../../design/figures/text-block.ts';
import { px } from '../../kit/typography.ts';
import { type Glyph, measureGlyphs } from './glyphs.ts';

const MAX_SIZE = 240;
const TRIAL_SIZE = 100;
/** Below this size, a formula is better broken at its operators. */
const WRAP_BELOW = 76;

/** One version of the formula, placed in the figure's box and matched with the version before. */
export interface Sheet extends GlyphMatch {
  html: string;
  size: number;
  wrap?: number;
  corner: Point;
  glyphs: Glyph[];
  /** The key of each part, by its number. */
  parts: string[];
  /** By the mark's place in the list. */
  notes: (Note | undefined)[];
}

type Labelled = { part: string; label?: string }[];

function requestsOf(marks: Labelled, parts: string[], glyphs: Glyph[]) {
  return marks.flatMap(({ part, label }, mark) => {
    const index = parts.indexOf(partKey(part));
    const own = glyphs.filter((glyph) => glyph.parts.includes(index));
    return label && own.length ? [{ mark, text: label, part: union(own.map(({ ink }) => ink)) }] : [];
  });
}

/** Fits each version with room for its labels. Versions keep near one size, so that a morph does not lurch. */
export function layOutFormula(
  versions: { tex: string; html: string; map?: PartMap }[],
  marks: Labelled,
  room: Room,
  maxSize = MAX_SIZE,
): Sheet[] {
  const width = room.width * 0.97;
  const fits = versions.map(({ tex, html }) => {
    const parts = formulaParts(tex).map(partKey);
    const plan = (glyphs: Glyph[]) => {
      const requests = requestsOf(marks, parts, glyphs);
      const sides = noteSides(
        requests,
        glyphs.map(({ ink }) => ink),
        room,
      );
      const { blocks, above, below } = setNotes(
        requests.map(({ text }) => text),
        sides,
        room,
      );
      return { sides, blocks, above, below, height: (room.height - above - below) * 0.94 };
    };
    const { glyphs, ink } = measureGlyphs(html, TRIAL_SIZE, undefined, px(1));
    const notes = plan(glyphs);
    const size = Math.min(maxSize, TRIAL_SIZE * Math.min(width / ink.width, notes.height / ink.height));
    const inOneLine = { html, parts, size, wrap: undefined, ...notes };
    if (size >= Math.min(maxSize, WRAP_BELOW)) return inOneLine;
    const wrappedSize = largestSize(Math.min(maxSize, 120), (candidate) => {
      const trial = measureGlyphs(html, candidate, width, px(1));
      return trial.ink.width <= width && trial.ink.height <= plan(trial.glyphs).height;
    });
    if (wrappedSize < size * 1.3) return inOneLine;
    return {
      html,
      parts,
      size: wrappedSize,
      wrap: width,
      ...plan(measureGlyphs(html, wrappedSize, width, px(1)).glyphs),
    };
  });

  const limit = 1.35 * Math.min(...fits.map(({ size }) => size));
  let previous: GlyphRun = { parts: [], glyphs: [] };
  return fits.map(({ html, parts, wrap, sides, blocks, above, below, ...fit }, version) => {
    const size = wrap ? fit.size : Math.min(fit.size, limit);
    const measured = measureGlyphs(html, size, wrap, px(1));
    const corner = {
      x: room.width / 2 - centre(measured.ink).x,
      y: (room.height + above - below) / 2 - centre(measured.ink).y,
    };
    const moved = (rect: Rect) => ({ ...rect, left: rect.left + corner.x, top: rect.top + corner.y });
    const glyphs = measured.glyphs.map((glyph) => ({ ...glyph, ink: moved(glyph.ink), box: moved(glyph.box) }));
    const requests = requestsOf(marks, parts, glyphs);
    const placed = requests.length
      ? placeNotes(
          requests.map(({ part }) => part),
          blocks,
          sides,
          glyphs.map(({ ink }) => ink),
          room,
        )
      : [];
    const match = matchGlyphs(previous, { parts, glyphs }, versions[version]?.map);
    previous = { parts, glyphs };
    const notes = marks.map((_, mark) => placed[requests.findIndex((request) => request.mark === mark)]);
    return { html, size, wrap, corner, glyphs, parts, notes, ...match };
  });
}
