import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { extractJson } from '../agents/models/extract.ts';
import { designSchema } from '../formats/design/design.ts';
import { formatBytes, formatCount, formatHours, LIMITS } from '../formats/limits.ts';
import { checkSchema } from '../formats/schema-problems.ts';
import { splitRecording } from '../pipeline/voice/voiceover/split-recording.ts';
import { encodeWav } from '../pipeline/voice/wav.ts';
import { folderWith } from './support/scenes.ts';

const many = <Item>(length: number, item: (index: number) => Item) => Array.from({ length }, (_, index) => item(index));
const dot = (index: number) => ({ type: 'shape', shape: 'circle', id: `e${index}` });
const nested = (depth: number) => [
  ...many(depth, (index) => ({ type: 'group', id: `e${index}`, children: [`e${index + 1}`] })),
  dot(depth),
];
const repeated = (count: number, more = {}) =>
  many(count, (index) => ({ ...dot(index), ...more, repeat: { count: 200 } }));

const shot = { file: 'scenes/Scene0.tsx', startMs: 0, durationMs: 1000 };
const video = (changes: object) =>
  JSON.stringify({ width: 320, height: 180, fps: 10, style: 'minimal', scenes: [shot], ...changes });
const said = (narration: string) => ({ narration, idea: '', visual: '' });
const direction = (scenes: object[]) => JSON.stringify({ title: 'A', scenes });
const design = (elements: object[]) => JSON.stringify({ elements });

const PROJECTS = {
  scenes: { 'direction.json': direction(many(2001, () => said('Hi.'))) },
  speech: { 'direction.json': direction([said('word '.repeat(2001))]) },
  hours: { 'direction.json': direction(many(100, () => said('word '.repeat(1000)))) },
  copies: { 'direction.json': direction([said('')]), 'design/scene-0.json': design(repeated(1000)) },
  wide: { 'video.json': video({ width: 100_000 }) },
  long: { 'video.json': video({ scenes: many(2, () => ({ ...shot, durationMs: 4 * 3_600_000 })) }) },
  cuts: { 'video.json': video({ scenes: many(2001, () => shot) }) },
  deep: { 'video.json': `{"title":${'['.repeat(100_000)}${']'.repeat(100_000)}}` },
  flood: { 'video.json': `{"scenes":[${'0,'.repeat(2e6)}0]}` },
  heavy: { 'video.json': '' },
  pixels: {
    'video.json': video({}),
    'scenes/Scene0.tsx': 'export default () => <img src="assets/a.png" />',
    'assets/a.png': '',
    'Lone.tsx': "export default () => <img src={['assets', 'a.png'].join('/')} />",
  },
};

const CALLS: [operation: string, options: object, message: RegExp][] = [
  ['make', { input: 'huge.md' }, /huge.md is over 5 MB/],
  ['make', { input: 'lines.md' }, /200,000 characters and 8,000 lines. Split it/],
  ['make', { input: 'photo.md' }, /huge.png is 3 GB, and the limit for an image is 100 MB. Export/],
  ['make', { input: 'hi.md', music: 'huge.wav' }, /huge.wav is 3 GB, and the limit .* is 1 GB. Shorten/],
  ['make', { input: 'hi.md', style: 'heavy/video.json' }, /is 3 GB, and the limit .* is 20 MB/],
  ['make', { input: 'scenes' }, /2,001 scenes, and the limit is 2,000. Split/],
  ['make', { input: 'speech' }, /10,005 characters to speak, and the limit is 10,000. Break/],
  ['make', { input: 'hours' }, /about 10.7 hours, and the limit is 6 hours. Shorten/],
  ['make', { input: 'copies', voice: 'none' }, /200,000 elements, counting each copy .* limit is 2,000. Show less/],
  ['render', { input: 'wide' }, /width: got 100000; expected at most 4096/],
  ['render', { input: 'long' }, /about 8 hours, and the limit is 6 hours/],
  ['check', { input: 'cuts' }, /at most 2,000 scenes, which is the limit. Split/],
  ['still', { input: 'deep' }, /nested over 100 levels/],
  ['check', { input: 'flood' }, /over 500,000 values/],
  ['render', { input: 'heavy' }, /video.json is 3 GB, and the limit .* is 20 MB/],
  ['render', { input: 'pixels' }, /a.png is 30000x30000, and the limit for an image is 150 megapixels/],
  ['render', { input: 'pixels/Lone.tsx', size: { width: 320, height: 180 } }, /^pixels.assets.a.png is 30000x30000/],
  ['batch', { input: 'huge.csv' }, /huge.csv is over 100 MB. Split it/],
  ['batch', { input: 'rows.csv' }, /huge.md is over 5 MB/],
];

const CHILD = `const library = await import(process.argv[1]);
const messages = [];
for (const [operation, options] of JSON.parse(process.argv[2])) {
  const fail = (error) => (error instanceof library.ScenewrightError ? error.message : 'Crashed');
  messages.push(await library[operation](options).then(JSON.stringify, fail));
}
console.log(JSON.stringify({ messages, peakKb: process.resourceUsage().maxRSS }));`;

test('past a limit, each way in refuses, in little memory and with nothing spoken', () => {
  const files = Object.entries(PROJECTS).flatMap(([name, own]) =>
    Object.entries(own).map(([file, text]) => [`${name}/${file}`, text]),
  );
  const cwd = folderWith({
    ...Object.fromEntries(files),
    'hi.md': 'Hi.',
    'lines.md': 'Hi.\n'.repeat(1e6),
    'photo.md': 'Hi.\n\n![A photo](huge.png)',
    'rows.csv': 'script\nhuge.md',
  });
  for (const file of ['huge.md', 'huge.png', 'huge.wav', 'huge.csv', 'heavy/video.json']) {
    writeFileSync(join(cwd, file), '');
    truncateSync(join(cwd, file), 3e9);
  }
  const pngHeader = '89504e470d0a1a0a0000000d49484452000075300000753008060000000000000000';
  writeFileSync(join(cwd, 'pixels/assets/a.png'), Buffer.from(pngHeader, 'hex'));

  const args = ['--max-old-space-size=200', '--input-type=module', '-e', CHILD, resolve('dist/index.js')];
  const child = spawnSync(process.execPath, [...args, JSON.stringify(CALLS)], {
    cwd,
    encoding: 'utf8',
    timeout: 120_000,
  });
  expect(child.status, child.stderr).toBe(0);
  const { messages, peakKb } = JSON.parse(child.stdout);
  expect(messages).toEqual(CALLS.map(([, , message]) => expect.stringMatching(message)));
  // The cap on the heap does not count the buffers that files are read into.
  expect(peakKb).toBeLessThan(600_000);
  for (const name of ['scenes', 'speech', 'hours']) expect(existsSync(join(cwd, name, 'narration'))).toBe(false);
});

test('a voice-over past its limit is refused before it is decoded', async () => {
  const path = join(folderWith({}), 'talk.wav');
  const seconds = LIMITS.voiceoverMs / 1000 + 5;
  const header = Buffer.from(encodeWav({ samples: new Float32Array(0), sampleRate: 8000 }));
  header.writeUInt32LE(seconds * 16_000, header.length - 4);
  writeFileSync(path, header);
  truncateSync(path, header.length + seconds * 16_000);
  const recording = { path, name: 'talk.wav', texts: ['Hi.'], language: 'en' };
  await expect(splitRecording(recording, {})).rejects.toThrow('talk.wav is over 2 hours long');
});

test("a model's design is taken at each limit, and told of the one that it passes", () => {
  const judge = (elements: object[]) => {
    const result = checkSchema(designSchema, extractJson(design(elements)));
    return result.ok ? 'taken' : result.problems.map(({ message }) => message).join();
  };
  const nodes = (count: number) => [
    { type: 'diagram', id: 'd', nodes: many(count, (n) => ({ id: `n${n}`, label: '' })) },
  ];
  expect([nested(32), repeated(10), nodes(100)].map(judge)).toEqual(['taken', 'taken', 'taken']);
  expect(judge(nested(33))).toBe('33 groups one inside another, and the limit is 32. Nest them less deeply.');
  expect(judge([...repeated(10), dot(11)])).toMatch(/^2,001 elements/);
  expect(judge(nodes(101))).toMatch(/^101 items, and the limit is 100/);
  expect(judge(repeated(1, { actions: many(200, () => ({ do: 'emphasize', at: 0 })) }))).toMatch(
    /values.*limit is 100,000/,
  );
  expect(judge([{ ...dot(0), enter: { at: 1e12 } }])).toMatch(/limit is 6 hours/);
  expect(judge([{ ...dot(0), x: 1e308 }])).toMatch(/limit for a number/);
  expect(() => extractJson(`[${'1,'.repeat(600_000)}1]`)).toThrow(/over 1,000,000 characters/);
  expect(() => extractJson('['.repeat(101) + ']'.repeat(101))).toThrow(/nested over 100 levels/);
});

test('the docs state every limit', () => {
  const page = readFileSync('docs/limits.md', 'utf8');
  const stated = ([name, limit]: [string, number]) => {
    if (name.endsWith('Bytes')) return formatBytes(limit);
    if (name.endsWith('Ms')) return limit < 3_600_000 ? `${limit / 60_000} minutes` : formatHours(limit);
    return name.endsWith('Pixels') ? `${limit / 1e6} megapixels` : formatCount(limit);
  };
  for (const entry of Object.entries(LIMITS)) expect(page).toContain(` ${stated(entry)}`);
});
