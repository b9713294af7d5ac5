import type { Room } from './figure-types.ts';
import { bottom, centre, clamp, most, overlaps, type Point, type Rect, right, sum, union } from './geometry.ts';
import { fitTexts, type Label, pin, type TextBlock } from './text-block.ts';

/** Between the formula and a row of labels, for the bracket and its leader. */
const LEADER = 64;
const NOTE_GAP = 36;

export interface NoteRequest {
  text: string;
  part: Rect;
}

export interface Note {
  label: Label;
  bracket: Point[];
  leader: Point[];
}

type Side = 'above' | 'below';

/** The side on which a leader meets no other glyph; where both are clear, below, unless that row would be crowded. */
export function noteSides(requests: NoteRequest[], glyphs: Rect[], room: Room): Side[] {
  const isCrowded = sum(requests.map(({ text }) => room.measure(text, 'heading') * 44 + NOTE_GAP)) > room.width * 0.8;
  const order = requests.toSorted((a, b) => a.part.left - b.part.left);
  return requests.map((request) => {
    const { part } = request;
    const inLine = glyphs.filter((glyph) => glyph.left < centre(part).x + 4 && right(glyph) > centre(part).x - 4);
    const below = inLine.filter((glyph) => centre(glyph).y > bottom(part)).length;
    const above = inLine.filter((glyph) => centre(glyph).y < part.top).length;
    if (above !== below) return above < below ? 'above' : 'below';
    return isCrowded && order.indexOf(request) % 2 ? 'above' : 'below';
  });
}

/** The labels' text, and the height that they take on each side of the formula. */
export function setNotes(texts: string[], sides: Side[], room: Room) {
  const count = (side: Side) => sides.filter((each) => each === side).length;
  const perRow = Math.max(1, count('above'), count('below'));
  const width = Math.min(640, (room.width - NOTE_GAP * (perRow - 1)) / perRow);
  const blocks = fitTexts(texts, { width, height: room.height * 0.2, maxSize: 50 }, 'heading', room.measure);
  const band = (side: Side) => most(blocks.map((block, index) => (sides[index] === side ? block.height + LEADER : 0)));
  return { blocks, above: band('above'), below: band('below') };
}

/** Left edges as near the wanted ones as can be, in order, apart and inside the width. */
function spread(items: { wanted: number; width: number }[], width: number): number[] {
  const runs: { first: number; count: number; left: number; width: number }[] = [];
  items.forEach((item, first) => {
    let run = { first, count: 1, left: clamp(item.wanted, 0, width - item.width), width: item.width };
    for (let last = runs.at(-1); last && last.left + last.width + NOTE_GAP > run.left; last = runs.at(-1)) {
      runs.pop();
      const [count, joined] = [last.count + run.count, last.width + NOTE_GAP + run.width];
      const left = (last.left * last.count + (run.left - last.width - NOTE_GAP) * run.count) / count;
      run = { first: last.first, count, width: joined, left: clamp(left, 0, width - joined) };
    }
    runs.push(run);
  });
  return runs.flatMap(({ first, count, left }) =>
    Array.from(
      { length: count },
      (_, index) => left + sum(items.slice(first, first + index).map((item) => item.width + NOTE_GAP)),
    ),
  );
}

/** Rows of labels above and below the glyphs, each tied to its part by a bracket and a leader. */
export function placeNotes(parts: Rect[], blocks: TextBlock[], sides: Side[], glyphs: Rect[], room: Room): Note[] {
  const ink = union([...glyphs, ...parts]);
  const notes: Note[] = [];
  for (const side of ['above', 'below'] as const) {
    const row = parts
      .map((part, index) => ({ part, index, block: blocks[index] as TextBlock }))
      .filter(({ index }) => sides[index] === side)
      .sort((a, b) => centre(a.part).x - centre(b.part).x);
    const lefts = spread(
      row.map(({ part, block }) => ({ wanted: centre(part).x - block.width / 2, width: block.width })),
      room.width,
    );
    const out = side === 'below' ? 1 : -1;
    const edgeOf = (rect: Rect) => (side === 'below' ? bottom(rect) : rect.top);
    row.forEach(({ part, index, block }, place) => {
      const [x, y] = [(lefts[place] ?? 0) + block.width / 2, edgeOf(ink) + out * LEADER];
      // The bracket goes outside a radical's bar or an accent that lies close over the part.
      const strip = {
        left: part.left + 8,
        top: edgeOf(part) + Math.min(0, out * 32),
        width: part.width - 16,
        height: 32,
      };
      const edges = [part, ...glyphs.filter((glyph) => overlaps(glyph, strip))].map((rect) => out * edgeOf(rect));
      const reach = Math.max(...edges.filter((edge) => edge < out * edgeOf(part) + part.height * 0.5));
      const [from, to, level] = [part.left + 5, right(part) - 5, out * (reach + 26)];
      const tipX = clamp(centre(part).x, x - block.width / 2 + 24, Math.max(x, x + block.width / 2 - 24));
      notes[index] = {
        label: pin(block, { x, y }, 0.5, side === 'below' ? 0 : 1),
        bracket: [
          { x: from, y: level - out * 10 },
          { x: from, y: level },
          { x: to, y: level },
          { x: to, y: level - out * 10 },
        ],
        leader: [
          { x: centre(part).x, y: level },
          { x: centre(part).x, y: edgeOf(ink) + out * 30 },
          { x: tipX, y: y - out * 8 },
        ],
      };
    });
  }
  return notes;
}
