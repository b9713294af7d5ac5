import type { Word } from '../../../formats/narration.ts';
import type { Run } from '../../../formats/progress.ts';
import { espeakInstallCommand, findEspeak } from '../espeak/find-espeak.ts';
import { sayWordByWord } from '../espeak/say-word-by-word.ts';
import { FLITE_VOICES, fliteVoice } from '../flite/flite-voice.ts';
import { isEnglish, languageName } from '../language.ts';
import { silentVoice } from '../silent-voice.ts';
import { splitWords } from '../split-words.ts';
import type { Speech } from '../voice.ts';
import type { Reference } from './align-words.ts';
import { describeFrames, type Features } from './features.ts';
import { BANDS, FRAME_MS, melSpectrum } from './spectrum.ts';

type Speaker = (text: string) => Promise<Speech>;

function findSpeaker(language: string, { signal }: Run): Speaker | undefined {
  const [embedded] = FLITE_VOICES;
  // Nobody hears the reference, so what it can't pronounce is no news to the user.
  if (embedded && isEnglish(language)) return (text) => fliteVoice(embedded).speak(text, { signal });
  const espeak = findEspeak(language);
  return espeak?.speaks ? (text) => sayWordByWord(splitWords(text).flat(), espeak, { signal }) : undefined;
}

/** Speaks each text in turn, keeping only its spectrum. `counts` has the number of words in each. */
export async function speakReference(texts: string[], speak: Speaker): Promise<Reference & { counts: number[] }> {
  const words: Word[] = [];
  const counts: number[] = [];
  const spectra: Float32Array[] = [];
  let frames = 0;
  for (const text of texts) {
    const speech = text.trim() ? await speak(text) : { words: [] };
    const spectrum = speech.sound ? melSpectrum(speech.sound) : new Float32Array();
    const place = (timeMs: number) => (frames + Math.min(timeMs / FRAME_MS, spectrum.length / BANDS)) * FRAME_MS;
    for (const word of speech.words) words.push({ ...word, startMs: place(word.startMs), endMs: place(word.endMs) });
    counts.push(speech.words.length);
    spectra.push(spectrum);
    frames += spectrum.length / BANDS;
  }
  const whole = new Float32Array(frames * BANDS);
  let at = 0;
  for (const spectrum of spectra) {
    whole.set(spectrum, at);
    at += spectrum.length;
  }
  return { words, counts, features: describeFrames(whole) };
}

/** What to align `heard` with: the texts in an offline voice, or, if none speaks the language, their words' lengths. */
export async function makeReference(texts: string[], language: string, heard: Features, run: Run) {
  const speak = findSpeaker(language, run);
  if (speak) return speakReference(texts, speak);

  const fix = findEspeak(language)
    ? 'Correct them in narration/scene-N.json.'
    : `For closer ones, install espeak-ng (${espeakInstallCommand()}) and delete narration/scene-*.`;
  run.onProgress?.({
    type: 'notice',
    level: 'warning',
    message: `Word times are estimated from word lengths and pauses, since no offline voice here speaks ${languageName(language)}. ${fix}`,
  });
  const read = await Promise.all(texts.map(async (text) => (await silentVoice.speak(text, run)).words));
  const readMs = read.flat().reduce((sum, word) => sum + word.endMs - word.startMs, 1);
  const scale = (heard.presence.reduce((sum, share) => sum + share, 0) * FRAME_MS) / readMs;
  const words = read.flat().map((word) => ({ ...word, startMs: word.startMs * scale, endMs: word.endMs * scale }));
  return { words, counts: read.map((own) => own.length), features: undefined };
}
