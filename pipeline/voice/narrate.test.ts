import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, describe, expect, it } from 'vitest';
import { mixAudio } from '../../capture/mix-audio.ts';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import { narrationSchema } from '../../formats/narration.ts';
import type { ProgressEvent } from '../../formats/progress.ts';
import { narrate } from './narrate.ts';
import { DEFAULT_VOICE, resolveVoice } from './resolve-voice.ts';
import { decodeWav } from './wav.ts';

const root = mkdtempSync(join(tmpdir(), 'narrate-'));
afterAll(() => rmSync(root, { recursive: true }));

async function speak(text: string, name = DEFAULT_VOICE, language = 'en') {
  const events: ProgressEvent[] = [];
  const { narration, wav } = await narrate(text, resolveVoice(name, language), { onProgress: (e) => events.push(e) });
  narrationSchema.parse(narration);
  const between = (fromMs: number, toMs: number) =>
    decodeWav(wav as Uint8Array).samples.subarray(fromMs * 16, toMs * 16);
  return { ...narration, texts: narration.words.map((word) => word.text), wav, events, between };
}
const peak = (samples: Float32Array) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
/** A hiss crosses zero far more often than a vowel does. */
const crossingRate = (samples: Float32Array) =>
  samples.filter((sample, index) => sample * (samples[index + 1] ?? 0) < 0).length / samples.length;

describe.each(['rms', 'slt', 'awb'])('the voice %s', (name) => {
  it('times words where the waveform has them, however long they are to say', async () => {
    const { words, between } = await speak('All $1,967 will sell now, or 7% will soon.', name);
    for (const word of words) expect(peak(between(word.startMs, word.endMs))).toBeGreaterThan(0.05);
    const hissing = words.filter((word) => /^(sell|7%|soon)/.test(word.text));
    expect(hissing).toHaveLength(3);
    for (const { startMs } of hissing) {
      expect(crossingRate(between(startMs - 70, startMs - 30))).toBeLessThan(0.2);
      expect(crossingRate(between(startMs + 30, startMs + 70))).toBeGreaterThan(0.3);
    }
  });

  it('is at −16 LUFS with headroom once mixed, in a short scene as in a long one', async () => {
    for (const text of [
      'Stop.',
      'Six sisters sit. Sixty-six Swiss fish. Shh. Stress tests.',
      'She dances. Back in the dark hive, she runs in a straight line, shaking her body.',
    ]) {
      const { wav, durationMs } = await speak(text, name);
      writeFileSync(join(root, 'scene.wav'), wav as Uint8Array);
      const output = join(root, 'mix.m4a');
      const tracks = [{ file: 'scene.wav', role: 'narration', startMs: 0, volume: 1 } as const];
      await mixAudio({ tracks, root, fromMs: 0, toMs: durationMs + 500, output }, {});
      const { stderr } = await runFfmpeg(['-i', output, '-af', 'ebur128=peak=true', '-f', 'null', '-']);
      const summary = stderr.slice(stderr.lastIndexOf('Summary'));
      expect(Math.abs(Number(/I:\s+(\S+) LUFS/.exec(summary)?.[1]) + 16)).toBeLessThan(0.7);
      expect(Number(/Peak:\s+(\S+) dBFS/.exec(summary)?.[1])).toBeLessThan(-1);
    }
  });
});

describe('narrate', () => {
  it('leads in, pauses between sentences and lines, and ends in silence', async () => {
    const { words, durationMs, between } = await speak('A title\nDr. Lee ran, then fell. Why?');
    const gaps = words.slice(1).map((word, index) => word.startMs - (words[index]?.endMs ?? 0));
    expect(gaps).toEqual([0, 480, 0, 0, 200, 0, 480]);
    expect(words[0]?.startMs).toBe(450);
    expect(peak(between(0, 360))).toBe(0);
    expect(peak(between(durationMs - 50, durationMs))).toBe(0);
    const endMs = words[1]?.endMs ?? 0;
    expect(peak(between(endMs + 100, endMs + 380))).toBeLessThan(0.001);
  });

  it("speaks at an explainer's pace", async () => {
    const { words, durationMs } = await speak(
      'The angle of the run gives the direction, measured from the sun. First the other bees follow her, then they ' +
        'smell the pollen she carries, and finally they fly out on their own.',
    );
    expect(words.length / (durationMs / 60_000)).toBeGreaterThan(145);
    expect(words.length / (durationMs / 60_000)).toBeLessThan(175);
  });

  it('keeps every written word in order, and takes none for a flag', async () => {
    const text = `-o /x.wav --help — “e.g.” 🙂 ... ${'z'.repeat(50)} done`;
    const { texts, words, events } = await speak(text);
    expect(texts).toEqual(text.split(' '));
    const times = words.flatMap((word) => [word.startMs, word.endMs]);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(events).toEqual([]);
  });

  it('speaks a sentence too long for one breath', async () => {
    const { words } = await speak('go '.repeat(70));
    expect(words.filter((word) => word.endMs > word.startMs)).toHaveLength(70);
  });

  it('warns of words in another alphabet, and leaves time to read them', async () => {
    for (const text of ['The word мир means peace.', 'мир']) {
      const { words, events } = await speak(text);
      expect(events).toEqual([{ type: 'notice', level: 'warning', message: expect.stringContaining('"мир"') }]);
      const word = words.find((word) => word.text === 'мир');
      expect((word?.endMs ?? 0) - (word?.startMs ?? 0)).toBeGreaterThan(200);
    }
  });

  it('gives the same bytes for the same text, with scenes side by side', async () => {
    const [first, , again] = await Promise.all([speak('One bee.'), speak('Two hives.'), speak('One bee.')]);
    expect(again.wav).toEqual(first.wav);
  });

  it('makes no sound for no text', async () => {
    expect(await speak(' \n ')).toMatchObject({ durationMs: 0, words: [], wav: undefined });
  });

  it('stops on abort', async () => {
    const speaking = narrate('Go on. '.repeat(5000), resolveVoice('slt', 'en'), { signal: AbortSignal.timeout(50) });
    await expect(speaking).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  it('prints nothing, and lets the process end', async () => {
    const from = (file: string) => JSON.stringify(new URL(file, import.meta.url).href);
    const code = `import { narrate } from ${from('narrate.ts')}; import { resolveVoice } from ${from('resolve-voice.ts')};
      console.log((await narrate('Hello there.', resolveVoice('slt', 'en'), {})).narration.words.length + ' words');`;
    const args = ['--import', 'tsx', '--input-type=module', '-e', code];
    expect(await promisify(execFile)(process.execPath, args)).toEqual({ stdout: '2 words\n', stderr: '' });
  });
});

describe('the voice none', () => {
  it('paces by reading speed, with no sound', async () => {
    const { texts, words, wav } = await speak('Où est la bibliothèque ? Là-bas.', 'none', 'fr');
    expect(texts).toEqual(['Où', 'est', 'la', 'bibliothèque\u00a0?', 'Là-bas.']);
    expect(wav).toBeUndefined();
    expect(words[3]).toMatchObject({ startMs: 1117, endMs: 2117 });
    expect((words[4]?.startMs ?? 0) - (words[3]?.endMs ?? 0)).toBe(400);
  });

  it('finds the words of a language without spaces', async () => {
    const { texts } = await speak('「空」は青い。DNS-01を使う。', 'none', 'ja');
    expect(texts).toEqual(['「空」', 'は', '青い。', 'DNS-01', 'を', '使う。']);
  });
});

describe('resolveVoice', () => {
  it('lists the voices when a name is unknown', () => {
    expect(() => resolveVoice('bob', 'en')).toThrow(/"bob".*rms.*slt.*awb.*none/);
  });

  it('names the language and the ways out when the voice cannot speak it', () => {
    expect(() => resolveVoice('slt', 'fr-CA')).toThrow(/French.*--voice none.*language: en/);
    expect(() => resolveVoice('slt', 'not a tag')).toThrow(expect.objectContaining({ exitCode: 2 }));
    expect(resolveVoice('SLT', 'en-GB').name).toBe('slt');
  });
});
