import { UNSPACED_LETTER } from '../../../design/captions/caption-text.ts';
import type { Run } from '../../../formats/progress.ts';
import { alignWords, plainWord } from '../align/align-words.ts';
import { describeFrames } from '../align/features.ts';
import { melSpectrum } from '../align/spectrum.ts';
import { joinSpeech } from '../join-speech.ts';
import { splitWords } from '../split-words.ts';
import type { Speech } from '../voice.ts';
import type { Espeak } from './find-espeak.ts';
import { findSounds, runEspeak } from './run-espeak.ts';
import { pronounce, sayWordByWord } from './say-word-by-word.ts';

const SENTENCE_PAUSE_MS = 480;
/** Silence on each side of a sentence, by which the aligner learns what silence is. */
const MARGIN_MS = 150;

/** Speaks each sentence fluently, and times it against the same sentence said word by word. */
export async function speakEspeak(text: string, espeak: Espeak, run: Run): Promise<Speech> {
  const sentences: Required<Speech>[] = [];
  for (const words of splitWords(text)) {
    const said = await pronounce(words, espeak);
    // A Japanese word that starts with a small kana or a long mark can't be said apart from the one before it.
    const joins = (word: string) => UNSPACED_LETTER.test(word) && /^[っッーゃゅょャュョんン]/.test(word);
    const spoken = await runEspeak(said.map((word) => (joins(word) ? word : ` ${word}`)).join(''), espeak, run);
    const { from = 0, to = 0 } = findSounds(spoken, Number.POSITIVE_INFINITY)[0] ?? {};
    const margin = Math.round((MARGIN_MS * spoken.sampleRate) / 1000);
    const sound = { ...spoken, samples: new Float32Array(to - from + 2 * margin) };
    sound.samples.set(spoken.samples.subarray(from, to), margin);

    const halting = await sayWordByWord(words, espeak, run);
    const reference = { words: halting.words, features: describeFrames(melSpectrum(halting.sound)) };
    const timed = await alignWords(describeFrames(melSpectrum(sound)), reference, run.signal);
    sentences.push({ sound, words: timed.map(plainWord) });
  }
  return joinSpeech(sentences, SENTENCE_PAUSE_MS - 2 * MARGIN_MS);
}
