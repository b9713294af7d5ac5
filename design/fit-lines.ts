import { UNSPACED_LETTER } from './captions/caption-text.ts';

export interface FitOptions {
  width: number;
  height: number;
  /** The size to use if the text fits. */
  fontSize: number;
  lineHeight: number;
  maxLines?: number;
  /** A word is broken only when it would not fit even at this size. */
  breakBelow: number;
  /** The width of a run of text at a font size of 1. */
  measure(text: string): number;
}

export interface FittedText {
  lines: string[];
  fontSize: number;
  /** Of the widest line. */
  width: number;
  height: number;
}

/** After a space or a hyphen, but not at the space that French puts inside « » and before ! ? : and ;. */
const BREAK = /(?<=[^\S\u00a0\u202f])(?=\S)(?<![«‹]\s+)(?![!?:;»›%؟،।]\p{P}*(?:\s|$))|(?<=\p{L}{3}[-–—])(?=\p{L}{3})/u;
/** Japanese particles and endings stay with the word before them, while the piece is no longer than this. */
const LONGEST_PHRASE = 8;
const SHRINK = 0.97;
const LONG_TEXT = 300;

/** The pieces between which a line may break, each with its trailing space. */
export function splitWords(paragraph: string): string[] {
  const words = paragraph.split(BREAK);
  return words.flatMap((word) => {
    if (!UNSPACED_LETTER.test(word)) return [word];
    const pieces: string[] = [];
    for (const { segment, isWordLike } of new Intl.Segmenter(undefined, { granularity: 'word' }).segment(word)) {
      const last = pieces.at(-1) ?? '';
      const isEnding =
        /^\p{sc=Hiragana}/u.test(segment) && /[^を\p{P}]$/u.test(last) && (last + segment).length <= LONGEST_PHRASE;
      const opens = /^[\p{Ps}\p{Pi}]/u.test(segment);
      const joins = /[\p{Ps}\p{Pi}]$/u.test(last) || isEnding || (!isWordLike && !opens);
      pieces.push(joins ? (pieces.pop() ?? '') + segment : segment);
    }
    return pieces;
  });
}

export function splitLetters(word: string): string[] {
  return Array.from(new Intl.Segmenter().segment(word), ({ segment }) => segment);
}

function wrap(pieces: string[], limit: number, measure: FitOptions['measure']): string[] {
  const lines: string[] = [];
  let line = '';
  for (const piece of pieces) {
    if (line.trim() && measure((line + piece).trimEnd()) > limit) {
      lines.push(line.trimEnd());
      line = '';
    }
    line += piece;
  }
  return [...lines, line.trimEnd()];
}

/** The same number of lines, as even in length as they can be. */
function balance(pieces: string[], limit: number, measure: FitOptions['measure']): string[] {
  let best = wrap(pieces, limit, measure);
  let [tooNarrow, wideEnough] = [0, limit];
  for (let step = 0; best.length > 1 && step < 8; step++) {
    const middle = (tooNarrow + wideEnough) / 2;
    const lines = wrap(pieces, middle, measure);
    if (lines.length > best.length) tooNarrow = middle;
    else [best, wideEnough] = [lines, middle];
  }
  return best;
}

/** Breaks text into balanced lines, at the largest size up to `fontSize` at which they fit the box. */
export function fitLines(text: string, options: FitOptions): FittedText {
  const { width, height, lineHeight, breakBelow, measure } = options;
  const words = text.split(/\r\n?|\n/).map(splitWords);
  const maxLines = Math.max(options.maxLines ?? Number.POSITIVE_INFINITY, words.length);
  const widest = (lines: string[]) => Math.max(...lines.map(measure));
  const wordsWidth = text.length < LONG_TEXT ? 0 : words.flat().reduce((sum, word) => sum + measure(word.trimEnd()), 0);
  for (let fontSize = Math.max(0.5, Math.min(options.fontSize, height / lineHeight)); ; fontSize *= SHRINK) {
    const limit = width / fontSize;
    // A long text is not wrapped at the many sizes at which its words alone, with room for kerning, are too wide.
    const mostLines = Math.min(maxLines, (height + 0.01) / fontSize / lineHeight);
    if (fontSize > 0.5 && wordsWidth * 0.8 > mostLines * limit) continue;
    const mustBreak = (word: string) => fontSize <= breakBelow && measure(word.trimEnd()) > limit;
    const paragraphs = words.map((all) => all.flatMap((word) => (mustBreak(word) ? splitLetters(word) : [word])));
    const greedy = paragraphs.flatMap((pieces) => wrap(pieces, limit, measure));
    const fits =
      greedy.length <= maxLines && greedy.length * fontSize * lineHeight <= height + 0.01 && widest(greedy) <= limit;
    if (fits || fontSize <= 0.5) {
      const lines = paragraphs.flatMap((pieces) => balance(pieces, limit, measure));
      return { lines, fontSize, width: widest(lines) * fontSize, height: lines.length * fontSize * lineHeight };
    }
  }
}
