import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtInStyles } from '../../design/styles/built-in-styles.ts';
import { temporaryFolder } from '../../tests/support/model-servers-fixture.ts';
import { pickCases, readSuite } from './read-suite.ts';

function read(content: unknown, name = 'suite.json') {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  return readSuite(path);
}

test('the prompts cover seven fields at three levels and three aspects', () => {
  const { cases } = readSuite('suite:prompts');
  expect(new Set(cases.map(({ prompt }) => prompt)).size).toBe(30);
  for (const field of ['mathematics', 'physics', 'biology', 'computing', 'history', 'finance', 'how-to']) {
    const own = pickCases(cases, [field]);
    expect(new Set(own.map(({ tags }) => tags[1])), field).toEqual(new Set(['child', 'teen', 'adult']));
    expect(new Set(own.map(({ aspect }) => aspect)).size, field).toBe(3);
  }
  expect(new Set(cases.map(({ style }) => style))).toEqual(new Set(builtInStyles.keys()));
});

test('the twelve scripts are there, and are packed', () => {
  const { cases, folder, provider } = readSuite('suite:scripts');
  expect(provider).toBe('builtin');
  expect(new Set(cases.map(({ script }) => readFileSync(join(folder, script), 'utf8'))).size).toBe(12);
  expect(JSON.parse(readFileSync('package.json', 'utf8')).files).toContain('evals/suites');
});

test("a case outranks the defaults, and a script takes none of the writer's", () => {
  const defaults = { size: '640x360', duration: 30, style: 'neon' };
  const cases = [
    { name: 'a', prompt: 'Why?', aspect: '1:1', style: 'pencil' },
    { name: 'b', script: 'b.md' },
  ];
  expect(read({ defaults, cases }).cases).toEqual([
    { ...cases[0], duration: 30, tags: [] },
    { ...cases[1], size: '640x360', style: 'neon', tags: [] },
  ]);
});

test.each([
  ['', /is empty/],
  ['{"cases": [}', /not valid JSON at line 1/],
  [{ cases: [] }, /at least 1 item/],
  [{ cases: [{ name: 'a' }] }, /line 3, cases\[0\].*either a "prompt" or a "script"/],
  [{ cases: [{ name: 'a', prompt: 'Why?', script: 'a.md' }] }, /not both/],
  [{ cases: [{ name: '../a', prompt: 'Why?' }] }, /can name a folder/],
  [{ cases: ['a', 'A'].map((name) => ({ name, prompt: 'Why?' })) }, /cases\[1\].name.*no other case/],
  [{ cases: [{ name: 'a', prompt: 'Why?', stlye: 'neon' }] }, /Did you mean "style"/],
  [{ cases: [{ name: 'a', prompt: 'Why?', size: '641x360' }] }, /each side even/],
  [{ formatVersion: 99 }, /newer Scenewright/],
])('a bad suite is refused: %j', (content, message) => {
  expect(() => read(content)).toThrow(
    expect.objectContaining({ exitCode: 2, message: expect.stringMatching(message) }),
  );
});

test('a slip in a name gets a hint', () => {
  expect(() => read('# Tides', 'tides.md')).toThrow(/neither a project folder nor a suite/);
  expect(() => readSuite('suite:promts')).toThrow(/Did you mean "prompts"/);
  const { cases } = readSuite('suite:prompts');
  expect(() => pickCases(cases, ['sky', 'hart'])).toThrow(/Did you mean "heart"/);
  expect(pickCases(cases, ['hash', 'sky', 'sky']).map(({ name }) => name)).toEqual(['sky', 'hash']);
});
