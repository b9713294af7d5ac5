import type { Run } from '../../../formats/progress.ts';
import { joinSpeech } from '../join-speech.ts';
import type { Sound, Speech } from '../voice.ts';
import type { Espeak } from './find-espeak.ts';
import { escapeSsml, findSounds, runEspeak } from './run-espeak.ts';

const BREAK_MS = 700;
const WORDS_AT_ONCE = 100;
const GAP_MS = 30;

/** What espeak-ng is given for each written word. */
export async function pronounce(words: string[], { voice }: Espeak): Promise<string[]> {
  const said = /^ja\b/.test(voice) ? await (await import('./read-kanji.ts')).readKanji(words) : words;
  return said.map(escapeSsml);
}

/** One sound for each word, found between long breaks. Where a word has none or several, the list is halved. */
async function sayEach(words: string[], espeak: Espeak, run: Run): Promise<Sound[]> {
  if (words.length === 0) return [];
  if (words.length <= WORDS_AT_ONCE) {
    const sound = await runEspeak(words.join(`<break time="${BREAK_MS}ms"/>`), espeak, run);
    const found = findSounds(sound, BREAK_MS * 0.8);
    const cut = (from = 0, to = 0) => ({ ...sound, samples: sound.samples.slice(from, to) });
    if (words.length === 1) return [cut(found[0]?.from, found.at(-1)?.to)];
    if (found.length === words.length) return found.map(({ from, to }) => cut(from, to));
  }
  const half = words.length >> 1;
  return [...(await sayEach(words.slice(0, half), espeak, run)), ...(await sayEach(words.slice(half), espeak, run))];
}

/** Halting speech whose word times are exact. espeak-ng's command line gives none for fluent speech. */
export async function sayWordByWord(words: string[], espeak: Espeak, run: Run): Promise<Required<Speech>> {
  // Alone, a mark of punctuation would be read out by name.
  const said = (await pronounce(words, espeak)).map((word) =>
    word.replace(/^[\s"«»“”「『(]+|[\s.,!?:…"«»“”」』)。、！？،؟।]+$/gu, ''),
  );
  const sounds = await sayEach(said.filter(Boolean), espeak, run);
  const none = { samples: new Float32Array(), sampleRate: sounds[0]?.sampleRate ?? 22_050 };
  const pieces = words.map((text, index) => {
    const sound = (said[index] && sounds.shift()) || none;
    return { sound, words: [{ text, startMs: 0, endMs: (sound.samples.length * 1000) / sound.sampleRate }] };
  });
  return joinSpeech(pieces, GAP_MS);
}
