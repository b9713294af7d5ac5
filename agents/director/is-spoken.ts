import { cueKey, findPhrase } from '../../design/find-cue.ts';

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** Whether a phrase could be a cue in this narration. Where words have no spaces, any part of it will do. */
export function isSpoken(phrase: string, narration: string): boolean {
  if (UNSPACED.test(narration)) return cueKey(narration).includes(cueKey(phrase));
  const words = narration.split(/[\s—–]+/).map((text) => ({ text }));
  return findPhrase(phrase, words).length > 0;
}
