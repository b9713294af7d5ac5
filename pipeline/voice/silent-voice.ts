import { textWidth, UNSPACED_LETTER } from '../../design/captions/caption-text.ts';
import type { Word } from '../../formats/narration.ts';
import { endsPhrase, splitWords } from './split-words.ts';
import type { Voice } from './voice.ts';

/** 15 characters a second, a pace at which a viewer reads captions and still sees the picture. */
export const readingTimeMs = (text: string): number => (textWidth(text) * 1000) / 15;

const SENTENCE_PAUSE_MS = 400;
const PHRASE_PAUSE_MS = 150;

/** Says nothing, and times each word by how long it takes to read. Works for any language. */
export const silentVoice: Voice = {
  id: 'none/2',
  name: 'none',
  async speak(text) {
    const words: Word[] = [];
    let timeMs = 0;
    let position = 0;
    for (const sentence of splitWords(text)) {
      for (const word of sentence) {
        const unspaced = UNSPACED_LETTER.test(word);
        const startMs = timeMs;
        timeMs += readingTimeMs(unspaced ? word : `${word} `);
        words.push({ text: word, startMs, endMs: timeMs });
        position = text.indexOf(word.slice(-1), text.indexOf(word.charAt(0), position) + word.length - 1) + 1;
        // Where words are not spaced, a space marks a phrase.
        if (endsPhrase(word) || (unspaced && /\s/.test(text.charAt(position)))) timeMs += PHRASE_PAUSE_MS;
      }
      timeMs = (words.at(-1)?.endMs ?? 0) + SENTENCE_PAUSE_MS;
    }
    return { words };
  },
};
