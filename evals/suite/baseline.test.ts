import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../tests/support/model-servers-fixture.ts';
import { compareRuns, readBaseline, toBaseline } from './baseline.ts';
import { caseOf } from './fixtures/results.ts';
import { summarizeCases } from './summarize-cases.ts';

test('a case with no score counts as zero, and comes first', () => {
  const long = { durationMs: 3000, figures: { ...caseOf('', 0).evaluation.figures, textOnlyShare: 1 } };
  const summary = summarizeCases(
    [caseOf('a', 90), caseOf('b', 'awaiting'), caseOf('c', 70, long), caseOf('d', 'failed')],
    0,
  );
  expect(summary.cases.map(({ name }) => name)).toEqual(['d', 'b', 'c', 'a']);
  expect(summary).toMatchObject({ score: 40, parts: { sync: 40 }, figures: { textOnlyShare: 0.75, entrances: 4 } });
});

test('runs are compared case by case, so a gain hides no loss', () => {
  const pairs = {
    fell: [80, 77.9, 'regressed'],
    edge: [80.1, 78.1, 'same'],
    rose: [50, 100, 'improved'],
    broke: [1, 'failed', 'regressed'],
    mended: ['failed', 60, 'improved'],
    broken: ['failed', 'failed', 'same'],
    waits: [80, 'awaiting', 'unfinished'],
    waited: ['pending', 80, 'unfinished'],
  } as const;
  const run = (side: 0 | 1) => Object.entries(pairs).map(([name, scores]) => caseOf(name, scores[side]));
  const baseline = { path: 'old.json', ...toBaseline([...run(0), caseOf('gone', 80), caseOf('skipped', 80)]) };
  const { cases, regressions } = compareRuns([...run(1), caseOf('added', 10)], baseline, 2, ['skipped']);
  expect(cases.map(({ verdict }) => verdict)).toEqual([
    ...Object.values(pairs).map((pair) => pair[2]),
    'new',
    'missing',
  ]);
  expect(regressions).toEqual(['fell', 'broke', 'gone']);
  expect(cases[0].parts.sync).toBe(-2.1);
});

test.each([
  ['<html>', /not valid JSON/],
  ['{"score": 80}', /cases: missing/],
  ['{"cases": [{"name": "a", "prompt": "Why?"}]}', /score: missing/],
  ['{"cases": [{"name": "a", "score": 800}]}', /at most 100/],
  ['{"cases": [{"name": "other", "score": 80}]}', /none of the cases/],
  ['{"cases": [{"name": "a", "score": 0, "status": "pending"}]}', /none of the cases/],
])('a bad baseline is refused: %s', (content, message) => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'results.json'), content);
  expect(() => readBaseline(folder, ['a'])).toThrow(message);
  expect(() => readBaseline(folder, ['a'])).toThrow(/A baseline is an earlier run's folder/);
});
