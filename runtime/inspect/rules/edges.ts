import { captionBand } from '../../../design/frame-areas.ts';
import {
  areaOf,
  grow,
  heightOf,
  intersect,
  meets,
  overhang,
  type Rect,
  shareInside,
  unite,
  widthOf,
} from '../geometry.ts';
import type { Glyph } from '../glyphs.ts';
import type { JudgedText, Moment } from '../moment.ts';
import { nameOf, nameOfThing, ownerOf, quote } from '../names.ts';
import type { Sighting } from '../sighting.ts';
import { type Clip, type Frame, isCameraMoved, isOverlapIntended, isSvg } from '../things.ts';
import { fitInside, px, sentence, worstSide } from './fixes.ts';
import { isWatermark } from './legibility.ts';

const MARGIN_UNITS = 40;

/** Losing the tip of a descender or a serif costs no reading. */
function isCut({ box, sizePx }: Glyph, by: Rect): boolean {
  const over = overhang(box, by);
  return over[worstSide(over)] > Math.max(1, 0.07 * sizePx);
}

/** A container's edges that lie on or beyond the frame's cut nothing that the frame wouldn't. */
function ownEdges(clip: Clip, frame: Frame): Rect {
  const over = overhang(clip, frame);
  return {
    left: over.left > -1 ? -Infinity : clip.left,
    right: over.right > -1 ? Infinity : clip.right,
    top: over.top > -1 ? -Infinity : clip.top,
    bottom: over.bottom > -1 ? Infinity : clip.bottom,
  };
}

function clipped(text: JudgedText, frame: Frame): Sighting | 'hidden' | undefined {
  const { track, glyphs, box, sizePx } = text;
  const { thing } = track;
  // The survey's clips are the present ones: a container can change while its text stands still.
  const clipsOf = new Map(thing.pieces.map(({ node, clips }) => [node, clips]));
  const cutter = (glyph: Glyph) =>
    clipsOf.get(glyph.piece.node)?.findLast((clip) => isCut(glyph, ownEdges(clip, frame)));
  const clip = glyphs.map(cutter).find(Boolean);
  if (!clip) return undefined;
  const isWhollyHidden = glyphs.every((glyph) => shareInside(glyph.box, clip) < 0.05);
  // A closed drawer, text for screen readers and an odometer's other digits are meant to be out of sight.
  const isShut = Math.min(widthOf(clip), heightOf(clip)) < 0.4 * sizePx;
  if (isWhollyHidden && (isShut || !/\p{L}{3}/u.test(thing.content))) return 'hidden';
  const over = overhang(box, clip);
  const side = worstSide(over);
  const isAcross = side === 'left' || side === 'right';
  const lackPx = isAcross
    ? Math.max(0, over.left) + Math.max(0, over.right)
    : Math.max(0, over.top) + Math.max(0, over.bottom);
  const container = clip.element === thing.element ? 'its own box' : `its container ${nameOf(clip.element, '')}`;
  return {
    rule: 'text-clipped',
    severity: 'error',
    subjects: [track],
    element: nameOfThing(thing),
    box,
    cause: clip.element,
    edge: isAcross ? 'x' : 'y',
    message: `${quote(thing.content)} is cut off by ${container}, by ${px(over[side])} at the ${side}.`,
    fix: `Make the container ${px(lackPx + 0.2 * sizePx)} ${isAcross ? 'wider' : 'taller'}, or keep it and ${fitInside(box, clip, sizePx)}.`,
    isMeant: () => isWhollyHidden && track.hasAppeared,
  };
}

function offScreen({ track, glyphs, box, sizePx }: JudgedText, frame: Frame): Sighting | undefined {
  const { thing } = track;
  if (!glyphs.some((glyph) => isCut(glyph, frame)) || isCameraMoved(thing.element)) return undefined;
  const over = overhang(box, frame);
  const side = worstSide(over);
  const isWhollyOut = !meets(box, grow(frame, -1));
  const where = isWhollyOut
    ? `lies wholly beyond the frame's ${side} edge`
    : `runs ${px(over[side])} past the frame's ${side} edge`;
  return {
    rule: 'off-screen',
    severity: 'error',
    subjects: [track],
    element: nameOfThing(thing),
    box,
    cause: ownerOf(thing.element),
    edge: side === 'left' || side === 'right' ? 'x' : 'y',
    message: `${quote(thing.content)} ${where}.`,
    fix: sentence(fitInside(box, grow(frame, -MARGIN_UNITS * frame.unit), sizePx)),
    // It is waiting to come in, or has left.
    isMeant: ({ readable }, timeMs) =>
      isWhollyOut
        ? track.hasAppeared
        : shareInside(box, frame) < 0.5 && readable !== undefined && readable.fromMs > timeMs,
  };
}

/** Text that spills out of the panel that it is set in. */
function overflowing({ track, glyphs, box, sizePx }: JudgedText, { graphics }: Moment): Sighting | undefined {
  const { element, content } = track.thing;
  const panel = graphics.findLast(({ thing }) => thing.kind === 'shape' && thing.element.contains(element));
  if (!panel?.isSettled || isSvg(element) || isOverlapIntended(element)) return undefined;
  const room = panel.thing.box;
  // A label that is placed by itself, as over a bar or beside a dot, is only anchored to the shape.
  for (let at: Element | null = element; at && at !== panel.thing.element; at = at.parentElement) {
    if (getComputedStyle(at).position === 'absolute') return undefined;
  }
  if (shareInside(box, room) < 0.2 || !glyphs.some((glyph) => isCut(glyph, grow(room, 0.2 * sizePx)))) return undefined;
  const over = overhang(box, room);
  const side = worstSide(over);
  return {
    rule: 'text-overflow',
    severity: 'warning',
    subjects: [track],
    element: nameOfThing(track.thing),
    box,
    cause: panel,
    message: `${quote(content)} spills ${px(over[side])} out of its panel at the ${side}.`,
    fix: `Enlarge the panel, or ${fitInside(box, grow(room, -0.2 * sizePx), sizePx)}.`,
  };
}

/** Text that is cut by the frame or by a container. */
export function findCutText(moment: Moment): Sighting[] {
  return moment.texts.flatMap((text) => {
    if (isWatermark(text, moment)) return [];
    const found = clipped(text, moment.frame) ?? offScreen(text, moment.frame) ?? overflowing(text, moment);
    return found === undefined || found === 'hidden' ? [] : [found];
  });
}

/** Text and pictures where captions go. */
export function findInCaptionBand(moment: Moment): Sighting[] {
  const { frame, texts, graphics } = moment;
  const band = { ...frame, top: frame.bottom - captionBand({ width: frame.right, height: frame.bottom }).height };
  const inBand = [
    ...texts
      .filter((text) => text.seen.some((glyph) => shareInside(glyph.box, band) > 0.4) && !isWatermark(text, moment))
      .map(({ track, seen }) => ({ track, box: unite(seen.map((glyph) => glyph.box)) })),
    ...graphics
      .filter(({ thing, isSettled }) => {
        const isObject = thing.kind === 'picture' || (thing.kind === 'shape' && ownerOf(thing.element));
        const isSizable =
          areaOf(intersect(thing.box, band)) > (48 * frame.unit) ** 2 && widthOf(thing.box) < 0.8 * frame.right;
        return isSettled && isObject && isSizable && !thing.isDecor && shareInside(thing.box, band) > 0.4;
      })
      .map((track) => ({ track, box: track.thing.box })),
  ]
    .filter(({ track, box }) => !isCameraMoved(track.thing.element) && box.bottom <= frame.bottom + 1)
    .filter(({ track }) => !track.thing.element.closest('[data-captions]'));
  const lowestPx = Math.max(...inBand.map(({ box }) => box.bottom));
  return inBand.map(({ track, box }) => ({
    rule: 'caption-band',
    severity: 'warning',
    subjects: [track],
    element: nameOfThing(track.thing),
    box,
    cause: 'band',
    message: `${track.thing.kind === 'text' ? quote(track.thing.content) : nameOfThing(track.thing)} is in the bottom ${px(heightOf(band))} of the frame, where captions go.`,
    fix: `Move it up by ${px(lowestPx - band.top)}, so that it ends above y = ${Math.round(band.top)}.`,
  }));
}
