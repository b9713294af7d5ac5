import { UNSPACED_LETTER } from '../../design/captions/caption-text.ts';
import { cueKey, findPhrase } from '../../design/find-cue.ts';

/** Whether a phrase could be a cue in this narration. Where words have no spaces, any part of it will do. */
export function isSpoken(phrase: string, narration: string): boolean {
  if (UNSPACED_LETTER.test(narration)) return cueKey(narration).includes(cueKey(phrase));
  const words = narration.split(/[\s—–]+/).map((text) => ({ text }));
  return findPhrase(phrase, words).length > 0;
}
