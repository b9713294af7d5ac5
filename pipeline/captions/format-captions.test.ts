import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import { silentVoice } from '../voice/silent-voice.ts';
import { formatCaptions } from './format-captions.ts';

/** An Arabic or Hindi sign that sits above or below its letter, and so takes no column. */
const STACKED_MARK = /(?=\p{Mn})[\u0600-\u06ff\u0900-\u097f]/gu;

const toMs = (stamp = '') => Math.round(stamp.split(':').reduce((sum, part) => sum * 60 + Number(part), 0) * 1000);

function parseVtt(vtt: string) {
  const [header, ...blocks] = vtt.split('\n\n').filter(Boolean);
  expect(header).toBe('WEBVTT');
  return blocks.map((block) => {
    const [times = '', ...lines] = block.split('\n');
    const [start, end] = times.split(' --> ');
    const plain = lines.map((line) => line.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&'));
    return { startMs: toMs(start), endMs: toMs(end), lines: plain };
  });
}
const captionsOf = async (text: string) => formatCaptions([{ startMs: 0, ...(await silentVoice.speak(text, {})) }]);
const linesOf = async (text: string) => parseVtt((await captionsOf(text)).vtt).map((caption) => caption.lines);

describe('formatCaptions', () => {
  it('writes both formats in the time of the video', () => {
    expect(formatCaptions([{ startMs: 3_599_500.2, words: [{ text: 'Hi.', startMs: 450, endMs: 700 }] }])).toEqual({
      srt: '1\n00:59:59,950 --> 01:00:00,950\nHi.\n\n',
      vtt: 'WEBVTT\n\n00:59:59.950 --> 01:00:00.950\nHi.\n\n',
    });
    expect(formatCaptions([{ startMs: 0, words: [] }])).toEqual({ srt: '', vtt: 'WEBVTT\n\n' });
  });

  it('breaks at sentences, then at phrases', async () => {
    expect(
      await linesOf(
        'The angle of the run gives the direction, measured from the sun. ' +
          'Dr. Lee put the smallest of the hives in the shade of a tree.\nA heading\nThen more text follows.',
      ),
    ).toEqual([
      ['The angle of the run gives the direction,', 'measured from the sun.'],
      ['Dr. Lee put the smallest of the hives', 'in the shade of a tree.'],
      ['A heading'],
      ['Then more text follows.'],
    ]);
  });

  it('leaves no word alone on a line', async () => {
    const lines = (await linesOf('Every single worker bee follows her closely now.')).flat();
    expect(lines.map((line) => line.includes(' '))).toEqual([true, true]);
  });

  it('cuts an over-long address after a slash', async () => {
    expect(await linesOf('https://example.com/articles/science/why/skies/look/blue')).toEqual([
      ['https://example.com/articles/science/why/', 'skies/look/blue'],
    ]);
  });

  it('adds no spaces to Japanese, and keeps those of Thai and Korean', async () => {
    const japanese = '空が青いのは、太陽の光が空気の分子にぶつかって散らばるからです。青い光ほど強く散らばります。';
    const lines = (await linesOf(japanese)).flat();
    expect(lines.join('')).toBe(japanese);
    for (const line of lines) expect(line).toMatch(/^[^、。].{0,20}$/);
    for (const text of ['ท้องฟ้าสีฟ้า เพราะแสงแดด', '하늘은 왜 파란가요?', '用 New York 做例子']) {
      expect(await linesOf(text)).toEqual([[text.replace(/ (?=做)|(?<=用) /g, '')]]);
    }
  });

  it('keeps markup as text for a player', async () => {
    const text = '<b>x</b> &amp; a --> b, 1 < 2';
    const dir = mkdtempSync(join(tmpdir(), 'captions-'));
    try {
      for (const [format, file] of Object.entries(await captionsOf(text))) {
        writeFileSync(join(dir, `video.${format}`), file);
        const { stdout } = await runFfmpeg(['-i', join(dir, `video.${format}`), '-f', 'ass', '-']);
        expect(stdout.toString().replaceAll('\u2060', '')).toContain(`,,${text}`);
      }
    } finally {
      rmSync(dir, { recursive: true });
    }
  });

  it('keeps all the text, within two lines of 42, in order and inside its scene', () => {
    const text = fc.oneof(
      { weight: 6, arbitrary: fc.stringMatching(/^[a-zA-Z]{1,11}[,.?]?$/) },
      { weight: 1, arbitrary: fc.constantFrom('the', 'and', '-->', '<i>', '&', '—', '青い', '👩‍🔬', 'a\n\nb') },
      { weight: 1, arbitrary: fc.string({ unit: 'grapheme', minLength: 1, maxLength: 100, size: 'max' }) },
    );
    const word = fc.record({ text, gapMs: fc.constantFrom(0, 0, 0, 200, 480, 3000), lengthMs: fc.nat(900) });
    const squeeze = (words: string) => words.replace(/[\s\p{Cc}]/gu, '');
    fc.assert(
      fc.property(fc.array(fc.array(word, { maxLength: 40, size: 'max' }), { maxLength: 3 }), (drafts) => {
        let endMs = 0;
        const scenes = drafts.map((draft) => {
          let timeMs = 450;
          const words = draft.map(({ text, gapMs, lengthMs }) => {
            timeMs += gapMs + lengthMs;
            return { text, startMs: timeMs - lengthMs, endMs: timeMs };
          });
          const scene = { startMs: endMs, durationMs: timeMs + 100, words };
          endMs += scene.durationMs;
          return scene;
        });
        const { srt, vtt } = formatCaptions(scenes);
        const captions = parseVtt(vtt);
        expect(srt.split('-->')).toHaveLength(captions.length + 1);
        captions.forEach((caption, index) => {
          expect([1, 2]).toContain(caption.lines.length);
          for (const line of caption.lines) expect(line.replace(STACKED_MARK, '').length).toBeLessThanOrEqual(42);
          expect(caption.endMs).toBeGreaterThan(caption.startMs);
          expect(caption.startMs).toBeGreaterThanOrEqual(captions[index - 1]?.endMs ?? 0);
        });
        for (const { startMs, durationMs, words } of scenes) {
          const own = captions.filter((caption) => caption.startMs >= startMs && caption.endMs <= startMs + durationMs);
          const shown = own.flatMap((caption) => caption.lines).join('');
          expect(squeeze(shown)).toBe(squeeze(words.map((word) => word.text).join('')));
        }
      }),
      { seed: 2, numRuns: 150 },
    );
  });
});
