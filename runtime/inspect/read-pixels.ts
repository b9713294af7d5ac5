import { type Color, colorAt, contrastOf, distanceOf, luminance, luminanceAt, over, ratioOf } from './colors.ts';
import {
  between,
  boundsOf,
  centreOf,
  grow,
  holds,
  intersect,
  meets,
  type Point,
  type Rect,
  unite,
} from './geometry.ts';
import type { Glyph } from './glyphs.ts';
import { glyphRules, withRules } from './restyle.ts';
import type { Frame, Graphic } from './things.ts';

/** The pixels of some parts of the frame as it is now. Each area has whole-number edges inside the frame. */
export type Photographer = (areas: Rect[]) => Promise<ImageData[]>;

/** What the pixels say of the upper or the lower half of a glyph. */
export interface Cell {
  /** The glyph's place in its text. */
  index: number;
  glyph: Glyph;
  box: Rect;
  contrast: number;
  ink: Color;
  ground: Color;
  /** How much of the glyph's paint reaches the viewer, from 0 to 1. */
  reach: number;
  /** What lies on it, where little does. */
  cover?: Element;
}

/** Below this contrast a cell is looked at again, to tell faint ink from hidden ink. */
export const CLEAR_CONTRAST = 3;
export const HIDDEN_REACH = 0.2;
/** The stems of smaller glyphs fill no whole pixel, so no pixel has the ink's full colour. */
const THIN_PX = 24;
/** The box of a letter such as "l" is all ink, so its ground is looked for around it. */
const RIM_PX = 3;
const MARKERS: Color[] = [
  [255, 0, 255, 1],
  [0, 255, 0, 1],
];

interface Patch {
  area: Rect;
  cells: Cell[];
}

function wholePixels({ left, top, right, bottom }: Rect): Rect {
  return { left: Math.floor(left), top: Math.floor(top), right: Math.ceil(right), bottom: Math.ceil(bottom) };
}

function cellsOf(glyphs: Glyph[], frame: Frame): Cell[] {
  const isLetter = (glyph: Glyph): boolean => /[\p{L}\p{N}]/u.test(glyph.text);
  // Signs form ligatures, whose ink is not where each sign's own would be.
  const hasLetters = glyphs.some(isLetter);
  return glyphs.flatMap((glyph, index) => {
    if (hasLetters && !isLetter(glyph)) return [];
    const [a, b, c, d] = glyph.corners as [Point, Point, Point, Point];
    const halves = [
      [a, b, between(b, c, 0.45), between(a, d, 0.45)],
      [between(a, d, 0.55), between(b, c, 0.55), c, d],
    ];
    const visible = glyph.piece.clips.reduce<Rect>(intersect, frame);
    return (hasLetters ? halves.map(boundsOf) : [glyph.box])
      .filter((box) => holds(grow(visible, -1), centreOf(box)))
      .map((box): Cell => {
        const black: Color = [0, 0, 0, 1];
        return {
          index,
          glyph,
          box: wholePixels(intersect(box, frame)),
          contrast: 1,
          ink: black,
          ground: black,
          reach: 1,
        };
      });
  });
}

/** The index of the cell's pixel with the highest score. */
function bestPixel({ box }: Cell, area: Rect, score: (index: number) => number): number {
  const step = Math.max(1, Math.floor((box.bottom - box.top) / 24));
  let [best, bestScore] = [0, -1];
  for (let y = box.top; y < box.bottom; y += step) {
    for (let x = box.left; x < box.right; x++) {
      const index = 4 * ((y - area.top) * (area.right - area.left) + x - area.left);
      const value = score(index);
      if (value > bestScore) [best, bestScore] = [index, value];
    }
  }
  return best;
}

/** The usual case needs no second picture: the cell holds the text's own colour, and much that stands out from it. */
function readPlainly(cell: Cell, area: Rect, shown: Uint8ClampedArray): boolean {
  const { ink, opacity } = cell.glyph.piece;
  if (!ink || ink[3] * opacity < 0.97) return false;
  const box = intersect(grow(cell.box, RIM_PX), area);
  const inkLuminance = luminance(ink[0], ink[1], ink[2]);
  const step = Math.max(1, Math.floor((box.bottom - box.top) / 12));
  let [inked, clear, all, ground] = [0, 0, 0, 0];
  for (let y = box.top; y < box.bottom; y += step) {
    for (let x = box.left; x < box.right; x++, all++) {
      const index = 4 * ((y - area.top) * (area.right - area.left) + x - area.left);
      if (ratioOf(luminanceAt(shown, index), inkLuminance) >= 1.1 * CLEAR_CONTRAST)
        [clear, ground] = [clear + 1, index];
      else if (distanceOf(colorAt(shown, index), ink) < 24) inked++;
    }
  }
  Object.assign(cell, { ink, ground: colorAt(shown, ground), contrast: contrastOf(ink, colorAt(shown, ground)) });
  return inked > 0.02 * all && clear > 0.2 * all;
}

function readContrast(cell: Cell, area: Rect, shown: Uint8ClampedArray, bare: Uint8ClampedArray): void {
  const best = bestPixel(cell, area, (index) => ratioOf(luminanceAt(shown, index), luminanceAt(bare, index)));
  cell.ink = colorAt(shown, best);
  cell.ground = colorAt(bare, best);
  cell.contrast = contrastOf(cell.ink, cell.ground);
}

function readReach(cell: Cell, area: Rect, marked: Uint8ClampedArray, bare: Uint8ClampedArray, marker: Color): void {
  const best = bestPixel(cell, area, (index) => distanceOf(colorAt(marked, index), colorAt(bare, index)));
  const ground = colorAt(bare, best);
  const { piece, sizePx } = cell.glyph;
  cell.reach = distanceOf(colorAt(marked, best), ground) / (Math.max(64, distanceOf(marker, ground)) * piece.opacity);
  if (sizePx >= THIN_PX || cell.reach < HIDDEN_REACH * Math.min(1, sizePx / 16)) return;
  cell.reach = 1;
  const full = piece.ink && over(piece.ink, cell.ground, piece.opacity);
  if (full && contrastOf(full, cell.ground) > cell.contrast) {
    Object.assign(cell, { ink: full, contrast: contrastOf(full, cell.ground) });
  }
}

function findCover(page: Document, cell: Cell, painted: Set<Element>): Element | undefined {
  const { x, y } = centreOf(cell.box);
  const own = cell.glyph.piece.element;
  const stack = page.elementsFromPoint(x, y);
  const depth = stack.indexOf(own);
  // Where it can't be hit, the text is masked or faces away, and what is found there may well lie behind it.
  if (depth < 0) return undefined;
  for (const element of stack.slice(0, depth)) {
    const graphic = painted.has(element) ? element : element.closest('svg');
    if (graphic && painted.has(graphic) && !graphic.contains(own)) return graphic;
    if (['::before', '::after'].some((pseudo) => getComputedStyle(element, pseudo).content !== 'none')) return element;
  }
  return undefined;
}

/**
 * Reads texts off the frame. Any that is not plainly clear is compared with the same frame without its glyphs, which
 * shows what is really behind it. Where the two hardly differ, a third picture with the glyphs in a loud colour shows
 * whether they reach the viewer at all.
 */
export async function readPixels(
  texts: Glyph[][],
  { page, frame, graphics }: { page: Document; frame: Frame; graphics: Graphic[] },
  photograph: Photographer,
): Promise<Cell[][]> {
  const all = texts.map((glyphs) => cellsOf(glyphs, frame));
  const everyPatch = all
    .filter((cells) => cells.length > 0)
    .map((cells): Patch => ({ cells, area: intersect(grow(unite(cells.map((cell) => cell.box)), RIM_PX), frame) }));
  if (everyPatch.length === 0) return all;
  const piecesOf = (some: Patch[]) => [...new Set(some.flatMap(({ cells }) => cells.map((cell) => cell.glyph.piece)))];
  const take = async (some: Patch[]): Promise<Map<Patch, Uint8ClampedArray>> => {
    const pictures = await photograph(some.map(({ area }) => area));
    return new Map(some.map((patch, index) => [patch, (pictures[index] as ImageData).data]));
  };
  const of = (pictures: Map<Patch, Uint8ClampedArray>, patch: Patch) => pictures.get(patch) as Uint8ClampedArray;

  // Where texts lie on each other, the contrast that was found may be the other's.
  const isStacked = (patch: Patch): boolean =>
    everyPatch.some((other) => other !== patch && meets(other.area, patch.area));
  const shown = await take(everyPatch);
  const patches = everyPatch.filter(
    (patch) => isStacked(patch) || !patch.cells.every((cell) => readPlainly(cell, patch.area, of(shown, patch))),
  );
  if (patches.length === 0) return all;
  const hidden = glyphRules(page, piecesOf(patches), undefined);
  const bare = await withRules(page, hidden, () => take(patches));
  for (const patch of patches) {
    for (const cell of patch.cells) readContrast(cell, patch.area, of(shown, patch), of(bare, patch));
  }

  const doubtful = new Map(
    patches.map((patch) => [
      patch,
      isStacked(patch) ? patch.cells : patch.cells.filter((cell) => cell.contrast < CLEAR_CONTRAST),
    ]),
  );
  const faint = (patch: Patch): Cell[] => doubtful.get(patch) ?? [];
  const markerFor = (patch: Patch): Color | undefined =>
    MARKERS.find((marker) => faint(patch).every(({ ground }) => distanceOf(marker, ground) > 100)) ?? MARKERS[0];
  // Texts that lie on each other are marked in turn, or the upper one's ink would pass for the lower one's.
  let waiting = patches.filter((patch) => faint(patch).length > 0);
  for (let round = 0; waiting.length > 0; round++) {
    const batch: Patch[] = [];
    for (const patch of waiting) {
      const isApart = batch.every(({ area }) => !meets(area, patch.area));
      if (isApart || round >= 2) batch.push(patch);
    }
    waiting = waiting.filter((patch) => !batch.includes(patch));
    const markers = new Map(batch.map((patch) => [patch, markerFor(patch) as Color]));
    const loud = [...markers].map(([patch, [r, g, b]]) => glyphRules(page, piecesOf([patch]), `rgb(${r},${g},${b})`));
    const painted = new Set(graphics.map(({ element }) => element));
    await withRules(page, `${hidden}${loud.join('')}*{pointer-events:auto!important}`, async () => {
      const marked = await take(batch);
      for (const [patch, marker] of markers) {
        for (const cell of faint(patch)) {
          readReach(cell, patch.area, of(marked, patch), of(bare, patch), marker);
          if (cell.reach < 0.75) cell.cover = findCover(page, cell, painted);
        }
      }
    });
  }
  return all;
}

/** Whether anything with an edge is drawn in an area, as against a flat colour or a smooth gradient. */
export async function hasEdges(area: Rect, frame: Frame, photograph: Photographer): Promise<boolean> {
  const [{ data, width, height }] = (await photograph([wholePixels(intersect(grow(area, 4), frame))])) as [ImageData];
  for (let y = 0; y < height - 2; y += 2) {
    for (let x = 0; x < width - 2; x += 2) {
      const index = 4 * (y * width + x);
      for (let channel = index; channel < index + 3; channel++) {
        const level = data[channel] ?? 0;
        const step = Math.max(
          Math.abs(level - (data[channel + 8] ?? 0)),
          Math.abs(level - (data[channel + 8 * width] ?? 0)),
        );
        if (step > 14) return true;
      }
    }
  }
  return false;
}
