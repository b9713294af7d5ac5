import type { Sound } from '../voice.ts';
import { decodeWav } from '../wav.ts';
import { makeLexicon } from './make-lexicon.ts';
import { matchPhones, type Phone, type Span } from './match-phones.ts';
import { runFlite } from './run-flite.ts';

const PAUSE = 'pau';

/**
 * Speaks one utterance, and gives the span of each of its words.
 * A word is lower-case letters and apostrophes, and may end in a mark that asks for a pause.
 */
export async function synthesize(
  spoken: string[],
  voice: { name: string; stretch: number },
): Promise<{ sound: Sound; spans: Span[] }> {
  const { words, lexicon } = makeLexicon(spoken);
  const [{ printed, wav }, phonesOfWords] = await Promise.all([
    runFlite(
      ['-voice', voice.name, '--setf', `duration_stretch=${voice.stretch}`, '-psdur', '-t', words.join(' ')],
      lexicon,
    ),
    lookUpPhones(words, lexicon),
  ]);
  const phones: Phone[] = [];
  let startMs = 0;
  for (const [, name = '', seconds] of printed.matchAll(/(\w+):(\d+\.\d+)/g)) {
    const endMs = Number(seconds) * 1000;
    if (name !== PAUSE) phones.push({ name, startMs, endMs });
    startMs = endMs;
  }
  return { sound: decodeWav(wav), spans: matchPhones(phonesOfWords, phones) };
}

/**
 * Flite prints phones with no word boundaries. With a comma after each word it prints a pause between them, and its
 * quickest voice shares the lexicon of the others.
 */
async function lookUpPhones(words: string[], lexicon: string): Promise<string[][]> {
  const text = words.map((word) => `${word.replace(/[^a-z']/g, '')},`).join(' ');
  const { printed } = await runFlite(['-voice', 'kal', '-ps', '-t', text], lexicon);
  const groups = printed.split(PAUSE).slice(1);
  return words.map((_, index) => groups[index]?.match(/\w+/g) ?? []);
}
