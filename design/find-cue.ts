import type { Cue } from '../formats/cue.ts';
import type { Word } from '../formats/narration.ts';
import { UNSPACED_LETTER } from './captions/caption-text.ts';

/** Marks that writers put in or leave out: Latin accents, Arabic and Hebrew vowels, the tatweel, the nukta. */
const OPTIONAL_MARKS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\u0670|\u0640|\u093c/g;
/** Letters that have two spellings. */
const SAME_AS: Record<string, string> = { œ: 'oe', æ: 'ae', ى: 'ي', ة: 'ه', '\u0901': '\u0902' };
/** The French or Italian article or pronoun that is written as one with the next word. */
const ELISION = /^[\p{P}\s]*(?:[cdjlmnst]|\p{L}*qu|\p{L}+ll|un)['’](?=\p{L}{3})/iu;
/** Arabic writes "and", "with", "for" and "the" as one with the next word. */
const ARABIC_PREFIX = /^[وف]?(?:[بك]?ال|لل|[بلك])?$/;

/** Case, accents, punctuation and spacing don't matter in a cue, so "1,967" finds "$1,967." */
export function cueKey(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(OPTIONAL_MARKS, '')
    .replace(/[^\p{L}\p{N}\p{M}]/gu, '')
    .replace(/[œæىة]|\u0901/g, (letter) => SAME_AS[letter] ?? letter);
}

/** Where in a word's key a phrase may start. */
function startsIn(text: string, key: string): number[] {
  // Where words are not spaced, a dictionary's idea of them need not be the writer's.
  if (UNSPACED_LETTER.test(text)) return Array.from({ length: key.length }, (_, at) => at);
  const elided = ELISION.exec(text)?.[0];
  if (elided) return [0, cueKey(elided).length];
  return [0, 1, 2, 3, 4].filter((at) => at === 0 || (key.length - at >= 3 && ARABIC_PREFIX.test(key.slice(0, at))));
}

/** The first and last index of each run of words that spells the phrase. */
export function findPhrase(phrase: string, words: readonly Pick<Word, 'text'>[]): [number, number][] {
  const wanted = cueKey(phrase);
  const keys = words.map((word) => cueKey(word.text));
  const runs: [number, number][] = [];
  const all = keys.join('');
  let end = 0;
  keys.forEach((key, first) => {
    end += key.length;
    if (!key || !wanted) return;
    for (const at of startsIn(words[first]?.text ?? '', key)) {
      if (!all.startsWith(wanted, end - key.length + at)) continue;
      let spelled = key.slice(at);
      let last = first;
      while (spelled.length < wanted.length && last + 1 < keys.length) {
        spelled += keys[++last];
      }
      // A voicing mark makes another kana of the one before it.
      const endsInside = UNSPACED_LETTER.test(words[last]?.text ?? '') && !/^\p{M}/u.test(spelled.slice(wanted.length));
      if (endsInside ? !spelled.startsWith(wanted) : spelled !== wanted) continue;
      runs.push([first, last]);
      return;
    }
  });
  return runs;
}

/** A cue's time in ms since the scene's start, or undefined if its words are never spoken. */
export function findCue(cue: Cue, words: readonly Word[]): number | undefined {
  if (typeof cue === 'number') return cue;
  const { word, nth = 1, edge = 'start', offsetMs = 0 } = typeof cue === 'string' ? { word: cue } : cue;
  const run = findPhrase(word, words)[nth - 1];
  const timeMs = run && (edge === 'start' ? words[run[0]]?.startMs : words[run[1]]?.endMs);
  return timeMs === undefined ? undefined : Math.max(0, timeMs + offsetMs);
}
