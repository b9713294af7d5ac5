import { ScenewrightError } from '../../../formats/errors.ts';
import type { Sound } from '../voice.ts';
import { decodeWav } from '../wav.ts';
import { runFlite } from './run-flite.ts';

export interface Span {
  startMs: number;
  endMs: number;
}

const PAUSE = 'pau';

/**
 * Speaks one utterance, and gives the span of each of its words.
 * A word is lower-case letters and apostrophes, and may end in a mark that asks for a pause.
 */
export async function synthesize(
  words: string[],
  voice: { name: string; stretch: number },
): Promise<{ sound: Sound; spans: Span[] }> {
  const [{ printed, wav }, counts] = await Promise.all([
    runFlite(['-voice', voice.name, '--setf', `duration_stretch=${voice.stretch}`, '-psdur', '-t', words.join(' ')]),
    countPhones(words),
  ]);
  const phones: Span[] = [];
  let startMs = 0;
  for (const [, name, seconds] of printed.matchAll(/(\w+):(\d+\.\d+)/g)) {
    const endMs = Number(seconds) * 1000;
    if (name !== PAUSE) phones.push({ startMs, endMs });
    startMs = endMs;
  }
  if (counts.length !== words.length || counts.reduce((a, b) => a + b, 0) !== phones.length) {
    throw new ScenewrightError(
      'voice-failed',
      `The embedded voice could not time the words of "${words.join(' ')}". Reword it, or use \`--voice none\`.`,
    );
  }
  const spans = counts.map((count) => {
    const own = phones.splice(0, count);
    return { startMs: own[0]?.startMs ?? 0, endMs: own.at(-1)?.endMs ?? 0 };
  });
  return { sound: decodeWav(wav), spans };
}

/**
 * Flite prints phones with no word boundaries. With a comma after each word it prints a pause between them, and its
 * quickest voice shares the lexicon of the others.
 */
async function countPhones(words: string[]): Promise<number[]> {
  const text = words.map((word) => `${word.replace(/[^a-z']/g, '')},`).join(' ');
  const { printed } = await runFlite(['-voice', 'kal', '-ps', '-t', text]);
  return printed
    .split(PAUSE)
    .map((phones) => phones.match(/\w+/g)?.length ?? 0)
    .filter((count) => count > 0);
}
