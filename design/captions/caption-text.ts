import type { Word } from '../../formats/narration.ts';

/** A letter of a script that puts no spaces between words. */
export const UNSPACED_LETTER = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}ー\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]/u;

const CHINESE_OR_JAPANESE = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\u3000-\u30ff\uff01-\uff60]/u;

/** Columns taken in a caption: two for a Chinese, Japanese or Korean character or an emoji, one for any other. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    // Vowel signs and accents that sit above or below a letter take no room of their own.
    if (/[\u064b-\u065f\u0670\u0900-\u0902\u093c\u0941-\u0948\u094d]/.test(character)) continue;
    width += CHINESE_OR_JAPANESE.test(character) || /\p{sc=Hang}/u.test(character) ? 2 : character.length;
  }
  return width;
}

/** Whether a space goes between two words. In Thai and its neighbours, a space stands only for a pause. */
export function isSpaced(word: Word, next: Word): boolean {
  if (CHINESE_OR_JAPANESE.test(word.text + next.text)) return false;
  return !UNSPACED_LETTER.test(word.text + next.text) || next.startMs - word.endMs >= 100;
}
