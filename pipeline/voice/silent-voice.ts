import { textWidth, UNSPACED_LETTER } from '../../design/captions/caption-text.ts';
import type { Word } from '../../formats/narration.ts';
import { splitSentences } from './split-sentences.ts';
import type { Voice } from './voice.ts';

/** 15 characters a second, a pace at which a viewer reads captions and still sees the picture. */
export const readingTimeMs = (text: string): number => (textWidth(text) * 1000) / 15;

const SENTENCE_PAUSE_MS = 400;
const PHRASE_PAUSE_MS = 150;

/** Says nothing, and times each word by how long it takes to read. Works for any language. */
export const silentVoice: Voice = {
  id: 'none/1',
  name: 'none',
  async speak(text) {
    const words: Word[] = [];
    let timeMs = 0;
    for (const sentence of splitSentences(text)) {
      for (const token of sentence) {
        const unspaced = UNSPACED_LETTER.test(token);
        for (const word of unspaced ? segment(token) : [token]) {
          const startMs = timeMs;
          timeMs += readingTimeMs(unspaced ? word : `${word} `);
          words.push({ text: word, startMs, endMs: timeMs });
          if (/[。！？]\p{P}*$/u.test(word)) timeMs += SENTENCE_PAUSE_MS;
          else if (/[,;:，、；：،؛—]\p{P}*$/u.test(word)) timeMs += PHRASE_PAUSE_MS;
        }
        // Where words are not spaced, a space marks a phrase.
        if (unspaced) timeMs += PHRASE_PAUSE_MS;
      }
      timeMs = (words.at(-1)?.endMs ?? 0) + SENTENCE_PAUSE_MS;
    }
    return { words };
  },
};

/** The words of text without spaces. Punctuation, and what is written in other letters, stays in one piece. */
function segment(token: string): string[] {
  const words: string[] = [];
  let opening = '';
  for (const { segment: piece, isWordLike } of new Intl.Segmenter('en', { granularity: 'word' }).segment(token)) {
    const last = words.at(-1);
    if (!isWordLike && (opening || last === undefined || /^[\p{Ps}\p{Pi}\p{Sc}]/u.test(piece))) {
      opening += piece;
      continue;
    }
    const joins = last !== undefined && (!isWordLike || !UNSPACED_LETTER.test(last + opening + piece));
    words.push((joins ? words.pop() : '') + opening + piece);
    opening = '';
  }
  if (opening) words.push((words.pop() ?? '') + opening);
  return words;
}
