import type { Cue } from '../../formats/cue.ts';
import type { Word } from '../../formats/narration.ts';
import { closestName } from '../../formats/nearest-name.ts';
import { findPhrase } from '../find-cue.ts';

const LONGEST_SUGGESTION = 12;

/** Every run of spoken words that is as long as the phrase, without the punctuation around it. */
function spokenRuns(phrase: string, words: readonly Word[]): string[] {
  const length = Math.min(LONGEST_SUGGESTION, phrase.trim().split(/\s+/).length);
  const texts = words.map((word) => word.text);
  const runs = texts.map((_, first) => texts.slice(first, first + length).join(' '));
  return runs.map((run) => run.replace(/^\p{P}+|(?<!\p{P})\p{P}+$/gu, '')).filter(Boolean);
}

/** Why a cue will never be reached, or undefined if it will. */
export function checkCue(cue: Cue, words: readonly Word[]): string | undefined {
  if (typeof cue === 'number') return undefined;
  const { word, nth = 1 } = typeof cue === 'string' ? { word: cue } : cue;
  const count = findPhrase(word, words).length;
  if (count >= nth) return undefined;
  if (count > 0) return `"${word}" is spoken ${count === 1 ? 'once' : `${count} times`}, but nth is ${nth}. Lower nth.`;
  const nearest = closestName(word, spokenRuns(word, words));
  const fix = nearest ? `The nearest that is spoken is "${nearest}".` : 'It has no narration, so give milliseconds.';
  return `"${word}" is never spoken in this scene. ${fix}`;
}
