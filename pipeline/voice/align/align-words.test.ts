import { describe, expect, it } from 'vitest';
import { addNoise, changeTempo, insertPauses, startErrors } from '../../../evals/align/disturb.ts';
import { SCENES, say } from '../../../tests/support/speech.ts';
import { alignWords } from './align-words.ts';
import { describeFrames } from './features.ts';
import { speakReference } from './make-reference.ts';
import { melSpectrum } from './spectrum.ts';
import { timeWords } from './time-words.ts';

const text = SCENES.join(' ');
const reference = await speakReference([text], () => say(text, 'rms'));

describe('alignWords', () => {
  it.each([0.75, 1, 1.3])('finds the words of another voice at tempo %d, with pauses and noise', async (tempo) => {
    const take = addNoise(insertPauses(await changeTempo(await say(text, 'slt'), tempo)), 20);
    const errors = startErrors(take.words, await alignWords(describeFrames(melSpectrum(take.sound)), reference));
    expect(errors.medianMs).toBeLessThan(30);
    expect(errors.p95Ms).toBeLessThan(150);
  });

  it('marks the words after the end of the sound as unheard', async () => {
    const { sound, words: truth } = await say(SCENES[0]);
    const words = await alignWords(describeFrames(melSpectrum(sound)), reference);
    expect(startErrors(truth.slice(0, -2), words).p95Ms).toBeLessThan(150);
    expect(words.slice(truth.length + 3).filter((word) => word.heard)).toEqual([]);
  });

  it('estimates times, and says so, for a language that no offline voice speaks', async () => {
    const take = await say(text);
    const notices: unknown[] = [];
    const words = await timeWords(text, take.sound, 'zz', { onProgress: (event) => notices.push(event) });
    expect(notices).toMatchObject([{ level: 'warning', message: expect.stringContaining('estimated') }]);
    expect(startErrors(take.words, words).medianMs).toBeLessThan(200);
  });
});
