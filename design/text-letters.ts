import type { ElementOf } from '../formats/design/design.ts';
import { splitLetters, splitWords } from './fit-lines.ts';

/** One grapheme of a text that is broken into lines. The last of a line carries the line break. */
export interface Letter {
  text: string;
  index: number;
  word: number;
  line: number;
  /** Where its middle is on its line, from 0 to 1. */
  along: number;
  /** Which of the phrases it is in. */
  accents: number[];
}

const SPACED_LETTER = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\d]/u;

/** The ranges of a text that spell a phrase, whatever the case and the line breaks. Whole words come before parts. */
export function findRanges(text: string, phrase: string): [number, number][] {
  const pattern = Array.from(phrase.replace(/\s/g, ''), (mark) => mark.replace(/[$()*+./?[\\\]^{|}]/, '\\$&'));
  if (pattern.length === 0) return [];
  const ranges = Array.from(text.matchAll(new RegExp(pattern.join('\\s*'), 'giu')), (match): [number, number] => [
    match.index,
    match.index + match[0].length,
  ]);
  const whole = ranges.filter(([start, end]) => !SPACED_LETTER.test(text.charAt(start - 1) + text.charAt(end)));
  return whole.length > 0 ? whole : ranges;
}

export function lettersOf(lines: string[], phrases: string[], measure: (run: string) => number): Letter[] {
  const ranges = phrases.map((phrase) => findRanges(lines.join('\n'), phrase));
  const letters: Letter[] = [];
  let [offset, word] = [0, 0];
  for (const [line, whole] of lines.entries()) {
    const width = splitLetters(whole).reduce((sum, text) => sum + measure(text), 0) || 1;
    let reached = 0;
    for (const piece of splitWords(whole)) {
      for (const text of splitLetters(piece)) {
        const accents = ranges.flatMap((all, index) =>
          all.some(([start, end]) => start <= offset && offset < end) ? [index] : [],
        );
        letters.push({
          text,
          index: letters.length,
          word,
          line,
          along: (reached + measure(text) / 2) / width,
          accents,
        });
        reached += measure(text);
        offset += text.length;
      }
      word++;
    }
    if (line === lines.length - 1) break;
    const last = letters.at(-1);
    if (last) last.text += '\n';
    else letters.push({ text: '\n', index: 0, word, line, along: 0, accents: [] });
    offset++;
  }
  return letters;
}

/** How long a reveal takes by default: longer for more text, but never so long that the reader waits. */
export function revealMs(text: string, reveal: NonNullable<ElementOf<'text'>['reveal']>): number {
  const perLetterMs = { typewriter: 45, letters: 32, words: 28, highlighter: 24 }[reveal];
  return Math.min(2400, 300 + perLetterMs * splitLetters(text).length);
}
