import { cueKey, findPhrase } from '../../../design/find-cue.ts';
import type { Cue } from '../../../formats/cue.ts';
import type { Word } from '../../../formats/narration.ts';

/** A moment as a cue on the nearest word, so that the design keeps time with another voice. */
export function cueAt(ms: number, words: readonly Word[]): Cue {
  const spoken = words.flatMap((word, index) => (cueKey(word.text) ? [{ ...word, index }] : []));
  const [opening] = spoken;
  if (!opening || ms < opening.startMs) return Math.max(0, Math.round(ms));
  const nearest = spoken.reduce((best, word) =>
    Math.abs(word.startMs - ms) < Math.abs(best.startMs - ms) ? word : best,
  );
  const word =
    nearest.text.replace(/^[^\p{L}\p{N}\p{Sc}]+|(?<![^\p{L}\p{N}\p{M}%])[^\p{L}\p{N}\p{M}%]+$/gu, '') || nearest.text;
  const nth = findPhrase(word, words).findIndex(([first]) => first === nearest.index) + 1;
  const offsetMs = Math.round(ms - nearest.startMs);
  if (nth === 0) return Math.round(ms);
  if (nth === 1 && offsetMs === 0) return word;
  return { word, ...(nth > 1 && { nth }), ...(offsetMs !== 0 && { offsetMs }) };
}
