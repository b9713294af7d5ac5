import { type Color, contrastOf, toHex } from '../colors.ts';
import { areaOf, intersect, shareInside, unite } from '../geometry.ts';
import type { JudgedText, Moment, Reading } from '../moment.ts';
import { nameOf, nameOfThing, ownerOf, quote } from '../names.ts';
import { type Cell, CLEAR_CONTRAST, HIDDEN_REACH } from '../read-pixels.ts';
import type { Sighting } from '../sighting.ts';
import { isCameraMoved, isOverlapIntended } from '../things.ts';
import { moveClear, px } from './fixes.ts';

export const UNREADABLE_CONTRAST = 2;
/** Font sizes in a frame whose shorter side is 1080. */
const SIZE_UNITS = { unreadable: 15, small: 20, advised: 28, watermark: 160 };
const WHITE: Color = [255, 255, 255, 1];
const NEAR_BLACK: Color = [17, 17, 17, 1];

/** A huge faint numeral or word behind the real text is ornament. */
export function isWatermark({ track, sizePx }: JudgedText, { texts, frame }: Moment): boolean {
  if (sizePx < SIZE_UNITS.watermark * frame.unit || !texts.some((other) => other.sizePx < sizePx / 1.5)) return false;
  return track.thing.pieces.every(({ opacity, ink }) => opacity * (ink?.[3] ?? 1) <= 0.25);
}

/** Whether enough cells are affected to cost the viewer a word: a share of them all, or three letters in a row. */
function matters(some: Cell[], all: Cell[], share: number): boolean {
  if (some.length === 0) return false;
  if (some.length >= Math.max(Math.min(2, all.length), share * all.length)) return true;
  const affected = new Set(some);
  let run = 0;
  return all.some((cell) => {
    run = affected.has(cell) ? run + 1 : 0;
    return run >= 6;
  });
}

function covered(text: JudgedText, { cells, isPassing, opacity }: Reading, moment: Moment): Sighting | undefined {
  const { track, box } = text;
  const { thing } = track;
  const hidden = cells.filter((cell) => cell.reach < HIDDEN_REACH);
  const under = hidden.filter((cell) => cell.cover);
  const isWhole = hidden.length > 0.95 * cells.length;
  const common = { subjects: [track] as Sighting['subjects'], element: nameOfThing(thing), box, isPassing, opacity };
  const share = isWhole ? 'all' : `${Math.round((100 * hidden.length) / cells.length)}%`;
  const element = under[under.length >> 1]?.cover;
  if (!element || !matters(under, cells, 0.12)) {
    const mask = hidden[0]?.glyph.piece.masked;
    if (!mask || isWhole || !matters(hidden, cells, 0.12)) return undefined;
    const lost = unite(hidden.map((cell) => cell.box));
    return {
      ...common,
      rule: 'text-clipped',
      severity: 'error',
      cause: mask,
      message: `The clip path or mask of ${nameOf(mask, '')} cuts off ${share} of ${quote(thing.content)}.`,
      fix: `Widen it to take in x = ${lost.left} to ${lost.right} and y = ${lost.top} to ${lost.bottom}, or make the text smaller.`,
    };
  }
  if (isOverlapIntended(thing.element, element)) return undefined;
  const cover = moment.graphics.find((graphic) => graphic.thing.element === element)?.thing.box ?? box;
  const isCurtain = areaOf(intersect(cover, moment.frame)) > 0.5 * areaOf(moment.frame);
  const bearsText = moment.texts.some((other) => other.seen.length > 0 && shareInside(other.box, cover) > 0.9);
  const name = nameOf(element);
  return {
    ...common,
    rule: 'text-covered',
    severity: 'error',
    cause: element,
    message: `${name} hides ${share} of ${quote(thing.content)}.`,
    fix: isCurtain
      ? `Draw the text above ${name}: put it later in the scene, or give it a higher z-index.`
      : `Move the text ${moveClear(box, cover, moment.frame)}, or draw it above ${name}.`,
    // It is uncovered later, or it was read and a new card or backdrop has taken its place.
    isMeant: ({ readable }, timeMs) =>
      isWhole &&
      readable !== undefined &&
      (readable.toMs > timeMs ? readable.fromMs > timeMs || isCurtain || bearsText : isCurtain || bearsText),
  };
}

function faint({ track, box }: JudgedText, { cells, isPassing, opacity }: Reading): Sighting | undefined {
  // Lines that are dimmed beside brighter ones are out of focus on purpose.
  const shown = cells.filter(({ reach, glyph }) => reach >= HIDDEN_REACH && glyph.piece.opacity >= 0.8 * opacity);
  const below = (limit: number): Cell[] => shown.filter((cell) => cell.contrast < limit);
  const isUnreadable = matters(below(UNREADABLE_CONTRAST), shown, 0.3);
  const weak = below(isUnreadable ? UNREADABLE_CONTRAST : CLEAR_CONTRAST);
  if (!matters(weak, shown, 0.3)) return undefined;
  const typical = weak.toSorted((a, b) => a.contrast - b.contrast)[weak.length >> 1] as Cell;
  const { ink, ground, contrast, cover } = typical;
  const better = contrastOf(WHITE, ground) > contrastOf(NEAR_BLACK, ground) ? WHITE : NEAR_BLACK;
  const isPart = weak.length < 0.7 * shown.length;
  const recolor = `Make the text ${toHex(better)}${opacity < 0.9 ? ' at full opacity' : ''}, which gives ${contrastOf(better, ground).toFixed(1)}:1`;
  return {
    rule: 'low-contrast',
    severity: isUnreadable ? 'error' : 'warning',
    subjects: [track],
    element: nameOfThing(track.thing),
    box,
    isPassing,
    opacity,
    cause: [...ink, ...ground].map((level) => Math.round(level / 12)).join(),
    message: `${isPart ? 'Part of ' : ''}${quote(track.thing.content)} is ${toHex(ink)} on ${toHex(ground)}, a contrast of ${(Math.floor(contrast * 10) / 10).toFixed(1)}:1. It needs ${CLEAR_CONTRAST}:1.`,
    fix: cover
      ? `Draw the text above ${nameOf(cover)}, which veils it.`
      : `${recolor}, or put a solid panel behind it.`,
    // Text that is readable at another time has been dimmed, to turn the eye elsewhere.
    isMeant: ({ readable }) => readable !== undefined && (cover !== undefined || opacity < 0.8 * track.peakOpacity),
  };
}

function small({ track, box, sizePx, seen }: JudgedText, { frame }: Moment): Sighting | undefined {
  const units = sizePx / frame.unit + 0.05;
  if (units >= SIZE_UNITS.small || !seen.some((glyph) => /[\p{L}\p{N}]/u.test(glyph.text))) return undefined;
  const { element, content, pieces } = track.thing;
  const setPx = Math.max(...pieces.map(({ style }) => Number.parseFloat(style.fontSize)));
  const advisedPx = SIZE_UNITS.advised * frame.unit;
  const isScaled = Math.abs(setPx - sizePx) > 0.05 * setPx;
  const scaled = isScaled
    ? ` It is scaled by ${(sizePx / setPx).toFixed(2)}, so that is a font size of ${px((advisedPx * setPx) / sizePx)}.`
    : '';
  return {
    rule: 'small-text',
    severity: units < SIZE_UNITS.unreadable && !isCameraMoved(element) ? 'error' : 'warning',
    subjects: [track],
    element: nameOfThing(track.thing),
    box,
    cause: `${Math.round(sizePx)} ${ownerOf(element)?.getAttribute('data-id')}`,
    message: `${quote(content)} is drawn at ${px(sizePx)}, and text under ${px(SIZE_UNITS.small * frame.unit)} is hard to read in this frame.`,
    fix: `Draw it at ${px(advisedPx)} or more, or leave it out.${scaled}`,
    // It is shown large at another time, and is a thumbnail now.
    isMeant: ({ largestPx }) => largestPx >= SIZE_UNITS.small * frame.unit,
  };
}

function missing({ track, seen }: JudgedText): Sighting | undefined {
  const lacking = seen.filter((glyph) => glyph.isMissing);
  if (lacking.length === 0) return undefined;
  const codes = new Set(
    lacking.map(({ text }) => `U+${text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`),
  );
  const list = [...codes].slice(0, 5).join(', ') + (codes.size > 5 ? ` and ${codes.size - 5} more` : '');
  return {
    rule: 'missing-glyph',
    severity: 'warning',
    subjects: [track],
    element: nameOfThing(track.thing),
    box: unite(lacking.map((glyph) => glyph.box)),
    cause: list,
    message: `No font has ${list} in ${quote(track.thing.content)}, so a placeholder is drawn.`,
    fix: 'Use other characters, or add a font that has these.',
  };
}

/** Text that is in its place and still can't be read. */
export function findIllegibleText(moment: Moment): Sighting[] {
  return moment.texts.flatMap((text) => {
    if (isWatermark(text, moment)) return [];
    const { reading } = text;
    const byPixels = reading && (covered(text, reading, moment) ?? faint(text, reading));
    return [byPixels, small(text, moment), missing(text)].filter((found) => found !== undefined);
  });
}
