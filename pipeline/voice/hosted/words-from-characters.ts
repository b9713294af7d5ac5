import type { Word } from '../../../formats/narration.ts';
import type { CharacterTimes } from './speech-service.ts';

const letters = (text: string) =>
  text
    .normalize('NFD')
    .toLowerCase()
    .match(/[\p{L}\p{N}\p{Sc}%]/gu) ?? [];

/**
 * A word lasts from its first letter to its last, since punctuation is given the length of the pause after it.
 * Undefined if the characters don't spell the words.
 */
export function wordsFromCharacters(words: string[], times: CharacterTimes, lengthMs: number): Word[] | undefined {
  const { characters, character_start_times_seconds: starts, character_end_times_seconds: ends } = times;
  if (starts.length !== characters.length || ends.length !== characters.length) return undefined;
  if (letters(characters.join('')).join('') !== letters(words.join('')).join('')) return undefined;
  const timed: { start: number; end: number }[] = [];
  characters.forEach((character, index) => {
    const span = { start: (starts[index] ?? 0) * 1000, end: (ends[index] ?? 0) * 1000 };
    const last = timed.at(-1);
    // In Hindi or Arabic, a word's last vowel may be a mark.
    if (last && /^\p{M}+$/u.test(character)) last.end = span.end;
    timed.push(...letters(character).map(() => span));
  });
  let endMs = 0;
  return words.map((text) => {
    const own = timed.splice(0, letters(text).length);
    const startMs = Math.min(lengthMs, Math.max(endMs, own[0]?.start ?? 0));
    endMs = Math.min(lengthMs, Math.max(startMs, own.at(-1)?.end ?? 0));
    return { text, startMs, endMs };
  });
}
