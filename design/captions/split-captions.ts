import type { Word } from '../../formats/narration.ts';
import { breakCost } from './break-cost.ts';
import { isSpaced, textWidth } from './caption-text.ts';

const MAX_LINE_COLUMNS = 42;
const MAX_CAPTION_MS = 7000;
const MIN_CAPTION_MS = 1000;
/** A caption outstays its last word, so that a slow reader can finish. */
const LINGER_MS = 500;
/** A shorter gap between captions would only blink. */
const MIN_GAP_MS = 200;

export interface Caption {
  startMs: number;
  endMs: number;
  /** One or two. */
  lines: string[];
  /** The same lines, word by word. */
  words: CaptionWord[][];
}

export interface CaptionWord {
  /** With the space before it, if there is one. */
  text: string;
  startMs: number;
}

/** A word, or part of an over-long one, with its place if the whole scene were set on one line. */
interface Piece extends Word {
  spaceBefore: boolean;
  fromColumn: number;
  toColumn: number;
  costAfter: number;
}

/**
 * One scene's captions, in the time of its words, none lasting beyond `limitMs`.
 * Of all the ways to break the words into captions and lines, it takes the one that reads best.
 */
export function splitCaptions(
  words: readonly Word[],
  limitMs = Number.POSITIVE_INFINITY,
  lineColumns = MAX_LINE_COLUMNS,
): Caption[] {
  const pieces = toPieces(words, lineColumns);
  const best: { cost: number; from: number; lines: Piece[][] }[] = [{ cost: 0, from: 0, lines: [] }];
  for (let to = 1; to <= pieces.length; to++) {
    for (let from = to - 1; from >= 0; from--) {
      const candidate = pieces.slice(from, to);
      if (width(candidate) > 2 * lineColumns + 1) break;
      const layout = layOut(candidate, lineColumns);
      const cost = (best[from]?.cost ?? 0) + layout.cost + captionCost(candidate);
      if (cost < (best[to]?.cost ?? Number.POSITIVE_INFINITY)) best[to] = { cost, from, lines: layout.lines };
    }
  }

  const captions: Caption[] = [];
  let nextStartMs = limitMs;
  for (let step = best.at(-1); step && step.lines.length > 0; step = best[step.from]) {
    const own = step.lines.flat();
    // Words that take no time still need a caption that does.
    const startMs = Math.min(Math.round(own[0]?.startMs ?? 0), nextStartMs - 1);
    const wantedEndMs = Math.max(Math.round(own.at(-1)?.endMs ?? 0) + LINGER_MS, startMs + MIN_CAPTION_MS);
    const endMs = wantedEndMs + MIN_GAP_MS > nextStartMs ? nextStartMs : wantedEndMs;
    const spaced = step.lines.map(spacedWords);
    captions.push({
      startMs,
      endMs,
      lines: spaced.map((line) => line.map((word) => word.text).join('')),
      words: spaced,
    });
    nextStartMs = startMs;
  }
  return captions.reverse();
}

const width = (pieces: Piece[]) => (pieces.at(-1)?.toColumn ?? 0) - (pieces[0]?.fromColumn ?? 0);

const spacedWords = (pieces: Piece[]): CaptionWord[] =>
  pieces.map(({ text, spaceBefore, startMs }, index) => ({
    text: (index > 0 && spaceBefore ? ' ' : '') + text,
    startMs,
  }));

/** One line if the words fit on one, else the best two. */
function layOut(pieces: Piece[], lineColumns: number): { cost: number; lines: Piece[][] } {
  if (width(pieces) <= lineColumns) return { cost: 0, lines: [pieces] };
  let best = { cost: Number.POSITIVE_INFINITY, lines: [pieces] };
  for (let split = 1; split < pieces.length; split++) {
    const top = pieces.slice(0, split);
    if (width(top) > lineColumns) break;
    const bottom = pieces.slice(split);
    if (width(bottom) > lineColumns) continue;
    const imbalance = (width(top) - width(bottom)) ** 2 / 70;
    const orphan = Math.min(width(top), width(bottom)) < 10 ? 40 : 0;
    const cost = (top.at(-1)?.costAfter ?? 0) + imbalance + orphan;
    if (cost < best.cost) best = { cost, lines: [top, bottom] };
  }
  return best;
}

function captionCost(pieces: Piece[]): number {
  const last = pieces.at(-1);
  const spanMs = (last?.endMs ?? 0) - (pieces[0]?.startMs ?? 0);
  const endCost = last?.costAfter ?? 0;
  let cost = 12 + endCost * 1.5;
  // The pause after a sentence gives its caption longer on screen.
  cost += Math.max(0, MIN_CAPTION_MS - spanMs - (endCost === 0 ? 400 : 0)) / 6;
  cost += Math.max(0, spanMs - MAX_CAPTION_MS) / 10;
  if (pieces.length === 1) cost += 30;
  pieces.slice(0, -1).forEach((piece, index) => {
    // A caption holds two sentences only when one is too short to stand alone, and never a sentence and a scrap.
    if (piece.costAfter === 0) cost += endCost === 0 ? 25 : 50;
    cost += Math.max(0, (pieces[index + 1]?.startMs ?? 0) - piece.endMs - 1000) / 5;
  });
  return cost;
}

function toPieces(written: readonly Word[], lineColumns: number): Piece[] {
  const words = written
    .map((word) => ({ ...word, text: word.text.replace(/([^\S\u00a0\u202f]|\p{Cc})+/gu, ' ').trim() }))
    .filter((word) => word.text);
  const pieces: Piece[] = [];
  words.forEach((word, index) => {
    const previous = words[index - 1];
    const next = words[index + 1];
    const parts = splitLongWord(word.text, lineColumns);
    const partMs = (word.endMs - word.startMs) / parts.length;
    parts.forEach((text, part) => {
      const spaceBefore = part === 0 && previous !== undefined && isSpaced(previous, word);
      const fromColumn = (pieces.at(-1)?.toColumn ?? 0) + (spaceBefore ? 1 : 0);
      pieces.push({
        text,
        startMs: word.startMs + part * partMs,
        endMs: word.startMs + (part + 1) * partMs,
        spaceBefore,
        fromColumn,
        toColumn: fromColumn + textWidth(text),
        costAfter: part < parts.length - 1 ? 50 : next ? breakCost(word, next) : 0,
      });
    });
  });
  return pieces;
}

/** Cuts a word that no line can hold: after a slash or the like where it can, else between characters. */
function splitLongWord(text: string, lineColumns: number): string[] {
  if (textWidth(text) <= lineColumns) return [text];
  const characters = [...new Intl.Segmenter().segment(text)].flatMap(({ segment }) =>
    textWidth(segment) > lineColumns ? [...segment] : [segment],
  );
  const parts: string[] = [];
  let columnsLeft = textWidth(text);
  while (columnsLeft > lineColumns) {
    const evenColumns = columnsLeft / Math.ceil(columnsLeft / lineColumns);
    let columns = 0;
    let evenCut = 1;
    let markCut = 0;
    for (const [index, character] of characters.entries()) {
      columns += textWidth(character);
      if (columns > lineColumns) break;
      if (columns <= Math.ceil(evenColumns)) evenCut = index + 1;
      if (columns >= 14 && columnsLeft - columns >= 5 && /[-/_.?&=—]/.test(character)) markCut = index + 1;
    }
    const part = characters.splice(0, markCut || evenCut).join('');
    parts.push(part);
    columnsLeft -= textWidth(part);
  }
  return [...parts, characters.join('')];
}
