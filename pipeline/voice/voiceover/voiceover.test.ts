import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findFfmpeg } from '../../../capture/tools/find-ffmpeg.ts';
import { addNoise, startErrors } from '../../../evals/align/disturb.ts';
import {
  makeSpeech,
  readVideo,
  readWords,
  SCENES,
  say,
  useScratchFolder,
  writeScript,
} from '../../../tests/support/speech.ts';
import { joinSpeech } from '../join-speech.ts';
import { decodeWav, encodeWav } from '../wav.ts';
import { splitRecording } from './split-recording.ts';

const OTHER = [
  'Your phone finds its place by listening to satellites. Each one carries a very good clock.',
  'The signal takes a moment to arrive, so the delay tells the distance to each of them.',
  'With four such distances, there is only one point where you could be standing now.',
];

useScratchFolder();

async function record(texts: string[], gapMs = 900) {
  const take = addNoise(joinSpeech(await Promise.all(texts.map((text) => say(text))), gapMs), 35);
  writeFileSync('take.wav', encodeWav(take.sound));
  writeScript(SCENES);
  return take;
}

const energyOf = ({ samples, sampleRate }: { samples: Float32Array; sampleRate: number }) =>
  samples.reduce((sum, sample) => sum + sample * sample, 0) / sampleRate;

describe('--voiceover', () => {
  it('copies a quiet stereo recording in, and levels and times each scene', async () => {
    await record(SCENES);
    execFileSync((await findFfmpeg()).path, [
      '-v',
      'error',
      '-i',
      'take.wav',
      '-af',
      'volume=0.05',
      '-ac',
      '2',
      'My take.m4a',
    ]);
    expect(await makeSpeech({ voiceover: 'My take.m4a' })).not.toContain('warning');
    expect(readVideo().voiceover).toBe('audio/voiceover.m4a');
    for (const [index, text] of SCENES.entries()) {
      const [truth, words] = [(await say(text)).words, readWords(index)];
      expect(words.map((word) => word.text).join(' ')).toBe(text);
      const shifted = truth.map((word) => ({
        ...word,
        startMs: word.startMs + words[1].startMs - truth[1].startMs,
        endMs: 1e6,
      }));
      expect(startErrors(shifted, words).medianMs).toBeLessThan(40);
      const { samples } = decodeWav(readFileSync(`p/narration/scene-${index}.wav`));
      expect(samples.reduce((most, sample) => Math.max(most, sample), 0)).toBeGreaterThan(0.25);
    }

    rmSync('My take.m4a');
    rmSync('p/narration', { recursive: true });
    await makeSpeech();
    expect(readWords(2)).toHaveLength(15);
    expect(await makeSpeech({ voice: 'none' })).toContain('no longer uses your recording');
    expect(readVideo().voiceover).toBeUndefined();
  });

  it.each([0, 4000])('gives each scene its own speech, and all of it, with %d ms between scenes', async (gapMs) => {
    await record(SCENES, gapMs);
    const speechOf = await splitRecording({ path: 'take.wav', name: 'take.wav', texts: SCENES, language: 'en' }, {});
    for (const [index, text] of SCENES.entries()) {
      const [{ sound }, own] = [speechOf(index), (await say(text)).sound];
      expect(energyOf(sound) / energyOf(own)).toBeCloseTo(1, 2);
      expect(Math.abs(sound.samples.length / sound.sampleRate - own.samples.length / own.sampleRate)).toBeLessThan(0.8);
    }
  });

  it('keeps an aside that is not in the script, and says where it is', async () => {
    await record([SCENES[0], OTHER[1], SCENES[1], SCENES[2]]);
    expect(await makeSpeech({ voiceover: 'take.wav' })).toMatch(/warning: After 0:0[5-7].*not in the script/);
  });

  it.each([
    ['other words', OTHER, /does not match the script/],
    ['a scene left out', [SCENES[0], SCENES[2]], /scene 1, "Gas builds up/],
    ['an early end', SCENES.slice(0, 2), /scene 2, "Some eruptions/],
  ])('names a recording with %s', async (_, texts, message) => {
    await record(texts);
    await expect(makeSpeech({ voiceover: 'take.wav' })).rejects.toMatchObject({
      exitCode: 2,
      message: expect.stringMatching(message),
    });
  });

  it('refuses silence, a file that is not sound, and a voice as well', async () => {
    writeScript(SCENES);
    await expect(makeSpeech({ voiceover: 'lesson.md' })).rejects.toThrow(/can't be read as sound/);
    expect(existsSync('p/audio')).toBe(false);
    writeFileSync('take.wav', encodeWav({ samples: new Float32Array(160_000), sampleRate: 16_000 }));
    await expect(makeSpeech({ voiceover: 'take.wav', voice: 'slt' })).rejects.toThrow(/Give one of them/);
    await expect(makeSpeech({ voiceover: 'take.wav' })).rejects.toThrow(/no speech was found/);
  });
});
