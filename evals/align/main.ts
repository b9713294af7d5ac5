// Measures the aligner against the embedded voices' true word times, and prints the table in docs/voices.md.
import { readFileSync } from 'node:fs';
import { alignWords } from '../../pipeline/voice/align/align-words.ts';
import { describeFrames } from '../../pipeline/voice/align/features.ts';
import { speakReference } from '../../pipeline/voice/align/make-reference.ts';
import { melSpectrum } from '../../pipeline/voice/align/spectrum.ts';
import { findEspeak } from '../../pipeline/voice/espeak/find-espeak.ts';
import { sayWordByWord } from '../../pipeline/voice/espeak/say-word-by-word.ts';
import { resolveVoice } from '../../pipeline/voice/resolve-voice.ts';
import { addNoise, changeTempo, insertPauses, startErrors } from './disturb.ts';

const text = readFileSync('examples/scripts/bees.txt', 'utf8');
const speak = (voice: string) => resolveVoice(voice, 'en').speak(text, {});
const embedded = await speakReference([text], () => speak('rms'));
const espeak = findEspeak('en-us');
const written = embedded.words.map((word) => word.text);
const halting = espeak && (await speakReference([text], () => sayWordByWord(written, espeak, {})));

console.log(`${written.length} words. Error of a word's start in ms: median, 95th percentile, worst.`);
for (const voice of ['slt', 'awb']) {
  const { words, sound } = await speak(voice);
  if (!sound) throw new Error(`The voice ${voice} gave no sound.`);
  const plain = { words, sound };
  const faster = await changeTempo(plain, 1.3);
  const takes = {
    'as spoken': plain,
    'tempo × 0.75': await changeTempo(plain, 0.75),
    'tempo × 1.3': faster,
    pauses: insertPauses(plain),
    'noise at −20 dB': addNoise(plain, 20),
    'tempo × 1.3, pauses, noise at −10 dB': addNoise(insertPauses(faster), 10),
  };
  for (const [name, take] of Object.entries(takes)) {
    const heard = describeFrames(melSpectrum(take.sound));
    const cells: string[] = [];
    for (const reference of halting ? [embedded, halting] : [embedded]) {
      cells.push(Object.values(startErrors(take.words, await alignWords(heard, reference))).join(', '));
    }
    console.log(`| \`${voice}\`, ${name} | ${cells.join(' | ')} |`);
  }
}
