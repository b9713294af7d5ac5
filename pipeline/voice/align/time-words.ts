import type { Word } from '../../../formats/narration.ts';
import type { Run } from '../../../formats/progress.ts';
import type { Sound } from '../voice.ts';
import { alignWords, plainWord } from './align-words.ts';
import { describeFrames } from './features.ts';
import { makeReference } from './make-reference.ts';
import { melSpectrum } from './spectrum.ts';

/** Word times for speech that came without any. */
export async function timeWords(text: string, sound: Sound, language: string, run: Run): Promise<Word[]> {
  const heard = describeFrames(melSpectrum(sound));
  const words = await alignWords(heard, await makeReference([text], language, heard, run), run.signal);
  const unheard = words.filter((word) => !word.heard);
  if (unheard.length >= Math.max(3, words.length / 10)) {
    const from = words.slice(words.findIndex((word) => !word.heard)).slice(0, 6);
    run.onProgress?.({
      type: 'notice',
      level: 'warning',
      message:
        `${unheard.length} words were not found in the speech, first at "${from.map((word) => word.text).join(' ')}". ` +
        'Listen to it: if the voice left them out, reword the passage to have it spoken again.',
    });
  }
  return words.map(plainWord);
}
