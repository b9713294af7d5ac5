import { splitLetters, splitWords } from '../fit-lines.ts';
import type { Face, Measure } from './figure-types.ts';
import { most, type Point, type Rect } from './geometry.ts';

export const LINE_HEIGHT = 1.22;
/** The smallest text that reads on a phone. */
export const READABLE_SIZE = 28;
const SMALLEST_SIZE = 4;

export interface TextBlock {
  lines: string[];
  size: number;
  face: Face;
  width: number;
  height: number;
  /** A word was wider than the line and had to be split. */
  split: boolean;
}

export interface Label extends TextBlock, Rect {
  align: 'left' | 'center' | 'right';
}

/** Fitting sets the same text at many sizes, and finding its words is the slow part. */
const knownWords = new Map<string, string[][]>();

function wordsByParagraph(text: string): string[][] {
  const words =
    knownWords.get(text) ??
    text
      .trim()
      .split('\n')
      .map((line) => splitWords(line.trim().replace(/[\t\r ]+/g, ' ')));
  knownWords.set(text, words);
  return words;
}

const knownLetters = new Map<string, string[]>();

export function lettersOf(word: string): string[] {
  const letters = knownLetters.get(word) ?? splitLetters(word);
  knownLetters.set(word, letters);
  return letters;
}

function breakLines(text: string, widthEm: number, widthOf: (text: string) => number) {
  const lines: string[] = [];
  let split = false;
  for (const words of wordsByParagraph(text)) {
    let line = '';
    for (const word of words) {
      const tooWide = widthOf(word.trimEnd()) > widthEm;
      split ||= tooWide;
      for (const piece of tooWide ? lettersOf(word) : [word]) {
        if (line && piece !== ' ' && widthOf((line + piece).trimEnd()) > widthEm) {
          lines.push(line.trimEnd());
          line = '';
        }
        line += piece;
      }
    }
    if (line) lines.push(line.trimEnd());
  }
  return { lines, split };
}

/** Sets text at a size, in lines of even length no wider than `maxWidth`. */
export function setText(text: string, size: number, face: Face, measure: Measure, maxWidth = Infinity): TextBlock {
  const widthOf = (line: string) => measure(line, face);
  const widthEm = (maxWidth + 0.01) / size;
  let { lines, split } = breakLines(text, widthEm, widthOf);
  if (lines.length > 1 && !split && maxWidth < Infinity) {
    for (const share of [0.88, 0.76, 0.64]) {
      const narrower = breakLines(text, widthEm * share, widthOf);
      if (narrower.split || narrower.lines.length > lines.length) break;
      lines = narrower.lines;
    }
  }
  return {
    lines,
    size,
    face,
    split,
    width: most(lines.map(widthOf)) * size,
    height: lines.length * size * LINE_HEIGHT,
  };
}

/** The largest whole size up to `max` that fits, given that whatever fits also fits smaller. */
export function largestSize(max: number, fits: (size: number) => boolean): number {
  let [low, high] = [SMALLEST_SIZE, Math.max(SMALLEST_SIZE, Math.floor(max))];
  while (low < high) {
    const size = Math.ceil((low + high) / 2);
    if (fits(size)) low = size;
    else high = size - 1;
  }
  return low;
}

/** As `largestSize`, but words may be split where keeping them whole would make the text unreadable. */
export function largestWrappedSize(max: number, fits: (size: number, maySplit: boolean) => boolean): number {
  const whole = largestSize(max, (size) => fits(size, false));
  if (whole >= READABLE_SIZE * 0.75) return whole;
  const split = largestSize(Math.min(max, READABLE_SIZE), (size) => fits(size, true));
  return split > whole * 1.3 ? split : whole;
}

/** Sets several texts at the one largest size at which each fits the box. */
export function fitTexts(
  texts: readonly string[],
  box: { width: number; height: number; maxSize: number },
  face: Face,
  measure: Measure,
): TextBlock[] {
  const set = (size: number) => texts.map((text) => setText(text, size, face, measure, box.width));
  return set(
    largestWrappedSize(box.maxSize, (size, maySplit) =>
      set(size).every((block) => block.height <= box.height && (maySplit || !block.split)),
    ),
  );
}

export function fitText(text: string, box: Parameters<typeof fitTexts>[1], face: Face, measure: Measure): TextBlock {
  return fitTexts([text], box, face, measure)[0] as TextBlock;
}

/** Pins a block to a point. An anchor is 0 for its left or top edge, 0.5 for its middle, 1 for the far edge. */
export function pin(block: TextBlock, { x, y }: Point, anchorX = 0.5, anchorY = 0.5): Label {
  const align = anchorX === 0 ? 'left' : anchorX === 1 ? 'right' : 'center';
  return { ...block, align, left: x - block.width * anchorX, top: y - block.height * anchorY };
}

export function smallestSize(blocks: readonly (TextBlock | undefined)[]): number {
  return Math.min(...blocks.map((block) => (block?.lines.length ? block.size : Infinity)));
}
