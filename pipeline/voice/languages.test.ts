import { readFileSync, writeFileSync } from 'node:fs';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { splitCaptions } from '../../design/captions/split-captions.ts';
import { findPhrase } from '../../design/find-cue.ts';
import { splitWords as linePieces } from '../../design/fit-lines.ts';
import { textDirection } from '../../design/text-direction.ts';
import { makeSpeech, readVideo, readWords, useScratchFolder } from '../../tests/support/speech.ts';
import { findEspeak } from './espeak/find-espeak.ts';
import { readKanji } from './espeak/read-kanji.ts';
import { resolveVoice } from './resolve-voice.ts';
import { splitWords } from './split-words.ts';
import { decodeWav } from './wav.ts';

const example = (name: string) => readFileSync(new URL(`../../examples/scripts/languages/${name}.md`, import.meta.url));

useScratchFolder();

describe('words and lines', () => {
  it.each([' ', '\u00a0', '\u202f'])('keeps French marks with their word, after the space %j', async (space) => {
    const text = 'Il demande_: «_Pourquoi donc_?_» Voilà_! Environ 20_% du ciel_; pas plus.'.replaceAll('_', space);
    const expected = [
      'Il',
      'demande :',
      '« Pourquoi',
      'donc ? »',
      'Voilà !',
      'Environ',
      '20 %',
      'du',
      'ciel ;',
      'pas',
      'plus.',
    ];
    const plain = (words: string[]) => words.map((word) => word.replace(/\s/g, ' ').trim());
    expect(plain(splitWords(text).flat())).toEqual(expected);
    expect(splitWords(text)).toHaveLength(3);
    expect(plain(linePieces(text))).toEqual(expected);
    const { words } = await resolveVoice('none', 'fr').speak(text, {});
    expect(
      splitCaptions(words, 1e6, 14)
        .flatMap(({ lines }) => lines)
        .join('\n'),
    ).not.toMatch(/^[!?:;»%]|«$/m);
  });

  it('keeps Japanese endings, names and brackets whole', () => {
    const text = 'これを「レイリー散乱」と呼びます。';
    expect(splitWords(text)).toEqual([['これ', 'を', '「レイリー', '散乱」', 'と', '呼びます。']]);
    expect(linePieces(text).join('\n')).not.toMatch(/^[をびー」。]|「$/m);
  });

  it('takes the direction of a text from most of its words', () => {
    expect(['DNS هو نظام الأسماء', 'سلام is a greeting', '42'].map(textDirection)).toEqual(['rtl', 'ltr', 'ltr']);
  });
});

it.each([
  ['atmosphere', "Dans l'atmosphère !", [[1, 1]]],
  ['coeur', 'Le « cœur » bat', [[1, 1]]],
  ['clock', "At five o'clock", []],
  ['सफेद', 'प्रकाश सफ़ेद है।', [[1, 1]]],
  ['कल', 'काल कुल कल', [[2, 2]]],
  ['الشمس', 'القمر وَالشَّمْسُ،', [[1, 1]]],
  ['ازرق', 'اللون الأزرق', [[1, 1]]],
  ['青い光', '分子は青い光を散らす', [[2, 3]]],
  ['呼び', '空と呼びます', [[2, 2]]],
  ['カ', 'ガス', []],
])('the cue %s in "%s"', (cue, text, runs) => {
  expect(
    findPhrase(
      cue,
      splitWords(text)
        .flat()
        .map((word) => ({ text: word })),
    ),
  ).toEqual(runs);
});

it('names every way out when the script is not in English and espeak-ng is missing', async () => {
  writeFileSync('lesson.md', example('french'));
  vi.stubEnv('PATH', '').stubEnv('ProgramFiles', '');
  await expect(makeSpeech()).rejects.toThrow(/French.*espeak.*install.*elevenlabs.*openai.*--voiceover.*--voice none/);
  await expect(makeSpeech({ voice: 'espeak' })).rejects.toMatchObject({ code: 'missing-espeak' });
});

it('reads kanji in their context', async () => {
  expect(await readKanji(['太陽', 'は', 'DNS'])).toEqual(['タイヨー', 'ワ', 'DNS']);
});

describe('espeak', () => {
  beforeEach(({ skip }) => {
    if (findEspeak('fr')) return;
    console.warn('Skipped: this test needs espeak-ng, which is not installed.');
    skip();
  });

  it.each(['french', 'hindi', 'arabic', 'japanese'])(
    'speaks %s by default, and times each word on its sound',
    async (name) => {
      writeFileSync('lesson.md', example(name));
      expect(await makeSpeech()).toMatch(new RegExp(`in ${name}, so espeak-ng speaks it`, 'i'));
      expect(readVideo().voice).toBeUndefined();
      const { samples, sampleRate } = decodeWav(readFileSync('p/narration/scene-1.wav'));
      const energy = (part: Float32Array) => part.reduce((sum, sample) => sum + sample * sample, 0);
      const at = (timeMs: number) => (timeMs * sampleRate) / 1000;
      const energies = readWords(1).map(({ startMs, endMs }) => energy(samples.subarray(at(startMs), at(endMs))));
      expect(Math.min(...energies)).toBeGreaterThan(0.5);
      expect(energies.reduce((a, b) => a + b) / energy(samples)).toBeGreaterThan(0.98);
    },
  );

  it('takes markup and options for text, and refuses a language that it lacks', async () => {
    const { words } = await resolveVoice('espeak:fr', 'en').speak('--help <break time="9s"/> [[a]] — fin', {});
    expect(words.map(({ text }) => text)).toEqual(['--help', '<break', 'time="9s"/>', '[[a]]', '—', 'fin']);
    expect(words[1].endMs - words[1].startMs).toBeGreaterThan(100);
    await expect(resolveVoice('espeak:zz', 'en').speak('a', {})).rejects.toThrow(/espeak-ng --voices/);
  });
});
