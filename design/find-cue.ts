import type { Cue } from '../formats/cue.ts';
import type { Word } from '../formats/narration.ts';

/** Case, accents, punctuation and spacing don't matter in a cue, so "1,967" finds "$1,967." */
export function cueKey(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{N}\p{M}]/gu, '');
}

/** The first and last index of each run of words that spells the phrase. */
export function findPhrase(phrase: string, words: readonly Pick<Word, 'text'>[]): [number, number][] {
  const wanted = cueKey(phrase);
  const keys = words.map((word) => cueKey(word.text));
  const runs: [number, number][] = [];
  keys.forEach((key, first) => {
    if (!key) return;
    let spelled = key;
    let last = first;
    while (spelled.length < wanted.length && wanted.startsWith(spelled) && last + 1 < keys.length) {
      spelled += keys[++last];
    }
    if (spelled === wanted) runs.push([first, last]);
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
