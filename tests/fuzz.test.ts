import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lintScene } from '../agents/lint/lint-scene.ts';
import { extractJson } from '../agents/models/extract.ts';
import { ReplyFormatError } from '../agents/models/model-errors.ts';
import { applyEdits } from '../agents/scene/apply-edits.ts';
import { parseSrt } from '../design/captions/parse-srt.ts';
import { parseExpression } from '../design/figures/plot/parse-expression.ts';
import { findCue } from '../design/find-cue.ts';
import { arbitraryOf } from '../design/fixtures/any-design.ts';
import { spoken } from '../design/fixtures/designs.ts';
import { pathD } from '../design/paths/path-d.ts';
import { checkCue } from '../design/validate/check-cue.ts';
import { validateDesign } from '../design/validate-design.ts';
import { designSchema } from '../formats/design/design.ts';
import { pathSpecSchema } from '../formats/design/path.ts';
import { InputError } from '../formats/errors.ts';
import { LIMITS } from '../formats/limits.ts';
import { parseStored } from '../formats/parse-stored.ts';
import { styleFileSchema } from '../formats/style.ts';
import { videoSchema } from '../formats/video.ts';
import { readDelimited } from '../pipeline/batch/read/read-delimited.ts';
import { readJson, readYaml } from '../pipeline/batch/read/read-records.ts';
import { parseStoredBytes } from '../pipeline/files/decode-stored.ts';
import { RunLog } from '../pipeline/run-log.ts';

/** For a longer run, with new seeds: FUZZ_RUNS=20000 npx vitest run tests/fuzz.test.ts */
const { FUZZ_RUNS } = process.env;
const runs = FUZZ_RUNS ? { numRuns: Number(FUZZ_RUNS) } : { numRuns: 200, seed: 9 };

const ODD = ['\ud800', '\0', '\ufeff', '\u00a0', '漢', 'é', '__proto__', 'constructor', '1e999', '9'.repeat(30)];
const soup = (...tokens: string[]) =>
  fc
    .array(fc.constantFrom(...tokens, ...tokens, ...ODD, ' ', '\n', '\r\n', 'a', '1'), { maxLength: 40, size: 'max' })
    .map((parts) => parts.join(''));

/** The result, or undefined after an error of the named kind. A parser that hangs is stopped, which a test's timeout can't do. */
function attempt<Result>(parse: () => Result, isNamed: (error: Error) => boolean, canHang = false): Result | undefined {
  try {
    return canHang ? runInNewContext('parse()', { parse }, { timeout: 60_000 }) : parse();
  } catch (error) {
    if (isNamed(error as Error)) return undefined;
    throw error;
  }
}

const isInputError = (error: Error) => error instanceof InputError;
const isReplyError = (error: Error) => error instanceof ReplyFormatError;
const isCaptionError = (error: Error) => /span of time/.test(error.message);
const SPAN = '00:00:01,000 --> 00:00:02,000\n';
const JSON_TOKENS = [...'{}[]":,\\“', '//', '/*', '"elements":', '"palette":', '"a"', 'null'];

test('captions', () => {
  const text = soup(SPAN, SPAN, '-->', '00:01.5', ':', 'WEBVTT', '<i>', '<v ', '{\\', '&#', '&', ';', '\n\n');
  const holds = fc.property(text, (source) => {
    for (const { text, startMs, endMs } of attempt(() => parseSrt(source), isCaptionError) ?? []) {
      expect(text !== '' && startMs <= endMs && Number.isFinite(endMs)).toBe(true);
    }
  });
  fc.assert(holds, runs);
});

test('a cue is found exactly when it is not reported', () => {
  const text = soup('one', ' ', "l'", 'ال', '.', '$', '\u0301');
  const holds = fc.property(text, text, fc.integer({ min: 1, max: 3 }), (narration, word, nth) => {
    for (const cue of [{ word, nth }, narration.slice(0, 3)]) {
      expect(findCue(cue, spoken(narration)) === undefined).toBe(checkCue(cue, spoken(narration)) !== undefined);
    }
  });
  fc.assert(holds, runs);
});

test('a path of the largest or smallest numbers is still numbers', () => {
  const scale = fc.constantFrom(0, 1e-300, 1e-9, 1e12, LIMITS.magnitude / 1000);
  const holds = fc.property(arbitraryOf(pathSpecSchema), scale, (path, by) => {
    const scaled = JSON.parse(JSON.stringify(path), (name, value) => (/^[xy]$/.test(name) ? value * by : value));
    expect(pathD(scaled)).not.toMatch(/NaN|Infinity/);
  });
  fc.assert(holds, runs);
});

test("a plot's expression", () => {
  const holds = fc.property(soup(...'x()^*/-+.,|!e', 'sin', 'pi', 'max'), (source) => {
    const parsed = parseExpression(source);
    expect('curve' in parsed ? typeof parsed.curve(1) === 'number' : parsed.fault.length > 0).toBe(true);
  });
  fc.assert(holds, runs);
});

test('stored files, of any text or bytes', () => {
  const bytes = fc.oneof(soup(...JSON_TOKENS), fc.json(), fc.uint8Array()).map((content) => Buffer.from(content));
  const holds = fc.property(bytes, fc.constantFrom(designSchema, styleFileSchema, videoSchema), (content, schema) => {
    expect(attempt(() => parseStoredBytes(schema, content, 'a.json'), isInputError) ?? {}).toBeTypeOf('object');
  });
  fc.assert(holds, runs);
});

test('a design with any one value replaced', async () => {
  const elements = [
    { type: 'shape', id: 'a', shape: 'circle', repeat: { count: 2, only: [{ copies: [1] }] }, enter: { at: 'one' } },
    { type: 'group', id: 'g', children: ['a'], actions: [{ do: 'move', at: 0, to: 'd.n' }] },
    { type: 'diagram', id: 'd', nodes: [{ id: 'n', label: 'N' }], edges: [{ from: 'n', to: 'n' }] },
  ];
  const odd = fc.oneof(
    fc.jsonValue(),
    fc.constantFrom<unknown>(...ODD, 1e308, -1, 'g', JSON.parse('{"__proto__":{"x":1}}')),
  );
  const holds = fc.asyncProperty(fc.nat(45), odd, async (place, other) => {
    let count = 0;
    const text = JSON.stringify({ elements }, (_, value) => (count++ === place ? other : value));
    const design = attempt(() => parseStored(designSchema, text, 'a.json'), isInputError);
    const surroundings = { words: spoken('one'), assets: { formatVersion: 1 as const, assets: [] } };
    if (design) expect(await validateDesign(design, surroundings)).toBeInstanceOf(Array);
    expect({}).not.toHaveProperty('x');
  });
  await fc.assert(holds, runs);
});

test('batch files', () => {
  const log = new RunLog({});
  const text = soup(...JSON_TOKENS, 'prompt', 'script', ';', '\t', '- ', ': ', '&a ', '*a', '<<', '---\n');
  const holds = fc.property(text, fc.constantFrom(readDelimited, readJson, readYaml), (source, read) => {
    expect(attempt(() => read(source, 'rows', log), isInputError) ?? []).toBeInstanceOf(Array);
  });
  fc.assert(holds, runs);
});

test("a model's edits", () => {
  const text = soup('<<<<<<< SEARCH\n', '=======\n', '>>>>>>> REPLACE\n', 'a  b\n', '(', '$&');
  const holds = fc.property(text, (reply) => {
    expect(attempt(() => applyEdits('a b\n(1)', reply), isReplyError) ?? '').toBeTypeOf('string');
  });
  fc.assert(holds, runs);
});

test('long runs of one token come to an end', () => {
  const long = (token: string) => token.repeat(900_000 / token.length);
  for (const token of ['<i ', '{\\', ' ']) {
    expect(attempt(() => parseSrt(`${SPAN}x${long(token)}x`), isCaptionError, true)).toHaveLength(1);
  }
  for (const token of ['\\"', '['])
    expect(attempt(() => extractJson(`["${long(token)}`), isReplyError, true)).toBeUndefined();
  for (const reply of [
    long('<<<<<<< SEARCH\n=======\n'),
    `<<<<<<< SEARCH\n${long('a b ')}\n=======\n>>>>>>> REPLACE`,
  ]) {
    expect(attempt(() => applyEdits('a b', reply), isReplyError, true)).toBeUndefined();
  }
  const words = spoken('a '.repeat(1000));
  expect(attempt(() => checkCue(`${'a '.repeat(2000)}b`, words), isInputError, true)).toMatch(/never spoken/);
  for (const source of [long('('), '<a>'.repeat(50_000), `1${'+1'.repeat(50_000)}`])
    expect(lintScene(source)[0]?.message).toMatch(/nested over/);
});
