import { expect, test } from 'vitest';
import { parseSrt } from './parse-srt.ts';

test('reads SRT as people write it', () => {
  const source =
    '\ufeff2\r\n01:00:03,5 --> 01:00:04,000\r\n<i>a < b</i>\r\n{\\an8}42\r\n\r\n1\r\n00:00:01,000 --> 00:00:02,500\r\nOne\r\n' +
    '3\r\n02:00:00,000 --> 02:00:01,000\r\nLast';
  expect(parseSrt(source)).toEqual([
    { text: 'One', startMs: 1000, endMs: 2500 },
    { text: 'a < b\n42', startMs: 3_603_500, endMs: 3_604_000 },
    { text: 'Last', startMs: 7_200_000, endMs: 7_201_000 },
  ]);
});

test('reads WebVTT', () => {
  expect(parseSrt('WEBVTT\n\nNOTE no\n\n00:01.000 --> 00:02.000 line:0\n<v Ann>R&amp;D')).toEqual([
    { text: 'R&D', startMs: 1000, endMs: 2000 },
  ]);
});

test('names the line of a bad time, and refuses other text', () => {
  expect(() => parseSrt('1\n00:00:01 --> soon\nHi')).toThrow(/Line 2/);
  expect(() => parseSrt('1\n00:00:02,000 --> 00:00:01,000\nHi')).toThrow(/Line 2/);
  expect(() => parseSrt('Dear diary')).toThrow(/no span of time/);
});

test('loses no words to blank lines, entities or an arrow that an editor changed', () => {
  const lines = [
    '1',
    '00:00:01,000 --> 00:00:02,000',
    'It&#39;s',
    '&quot;A&#x22;',
    '',
    '2',
    '00:00:03,000 --> 00:00:04,000',
    '42',
  ];
  for (const lineEnd of ['\n', '\n\n', '\r\r\n', ' \n']) {
    expect(parseSrt(lines.join(lineEnd)).map(({ text }) => text)).toEqual(['It\'s\n"A"', '42']);
  }
  for (const arrow of ['–>', '→', '-']) {
    expect(() => parseSrt(lines.join('\n').replace('3,000 -->', `3,000 ${arrow}`))).toThrow(/Line 7/);
  }
});
