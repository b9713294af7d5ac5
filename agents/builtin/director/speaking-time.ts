import { UNSPACED_LETTER } from '../../../design/captions/caption-text.ts';

const WORDS_PER_SECOND = 2.6;
const SENTENCE_PAUSE_MS = 150;
const UNSPACED = new RegExp(UNSPACED_LETTER, 'gu');

/** About how long the voice takes to say a text, in ms. */
export function speakingTimeMs(text: string): number {
  const characters = text.match(UNSPACED)?.length ?? 0;
  const words = text.replace(UNSPACED, ' ').split(/\s+/);
  const spoken = words.reduce((sum, word) => sum + spokenWords(word), characters / 2.4);
  return (spoken / WORDS_PER_SECOND) * 1000 + (/[.!?。！？]$/.test(text) ? SENTENCE_PAUSE_MS : 0);
}

/** "$1,967" is "one thousand nine hundred sixty-seven dollars", and "DNS" is three letters. */
function spokenWords(word: string): number {
  if (!/\d/.test(word)) {
    if (/^[A-Z]{2,5}\W?$/.test(word)) return word.length * 0.6;
    return /[\p{L}=+×<>&]/u.test(word) ? Math.max(1, word.length / 12) : 0;
  }
  const digits = word.match(/[1-9]/g)?.length ?? 0;
  const places = Math.max(0, Math.min(digits, (word.match(/\d/g)?.length ?? 0) - 2));
  return Math.max(1, digits) + places + (word.match(/[$€£%°]|\.\d|[a-z]+/gi)?.length ?? 0);
}
