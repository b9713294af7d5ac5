import { join, resolve } from 'node:path';
import { InputError } from '../../formats/errors.ts';
import { type Baseline, baselineSchema, type CaseChange, type Comparison } from '../../formats/suite-results.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { parseStoredBytes } from '../../pipeline/files/decode-stored.ts';
import { missingFile } from '../../pipeline/files/missing-file.ts';
import { displayPath, statIfPresent } from '../../pipeline/files/paths.ts';
import { readLimited } from '../../pipeline/files/read-limited.ts';
import { runFiles } from './run-folder.ts';
import { tenths } from './summarize-cases.ts';

type Scores = Baseline['cases'][number];

export interface OpenBaseline extends Baseline {
  path: string;
}

const WHAT_IT_IS = "A baseline is an earlier run's folder, its results.json, or a file from --save-baseline.";

export const isFinished = ({ status }: Scores) => status === 'scored' || status === 'failed';

/** Refuses a baseline that could catch no regression in the cases called `names`. */
export function readBaseline(input: string, names: string[]): OpenBaseline {
  if (!statIfPresent(input)) throw missingFile(input);
  const path = resolve(statIfPresent(input)?.isDirectory() ? join(input, runFiles.results) : input);
  const file = displayPath(path);
  const refusal = (fault: string) => new InputError('bad-baseline', `${fault}\n${WHAT_IT_IS}`, { file });
  if (!statIfPresent(path)?.isFile()) throw refusal(`There is no file ${file}.`);
  let baseline: Baseline;
  try {
    baseline = parseStoredBytes(baselineSchema, readLimited(path), file);
  } catch (error) {
    if (!(error instanceof InputError) || error.code === 'newer-format') throw error;
    throw refusal(error.message.split('\n').slice(0, 6).join('\n'));
  }
  if (!baseline.cases.some((one) => isFinished(one) && names.includes(one.name))) {
    throw refusal(`${file} has a result for none of the cases to run, so there is nothing to compare.`);
  }
  return { ...baseline, path };
}

/** Only what a comparison needs, in an order that makes a small diff. */
export function toBaseline(cases: Scores[]): Baseline {
  const kept = cases.map(({ name, status, score, parts }) => ({ name, status, score, parts }));
  return { formatVersion: FORMAT_VERSION, cases: kept.sort((a, b) => a.name.localeCompare(b.name, 'en')) };
}

function changeOf(now: Scores, before: Scores | undefined, tolerance: number): CaseChange {
  const change = { name: now.name, before: before?.score ?? null, after: now.score, parts: {} };
  if (!before) return { ...change, verdict: 'new' };
  if (!isFinished(now) || !isFinished(before)) return { ...change, verdict: 'unfinished' };
  const moves = Object.entries(now.parts ?? {}).map(
    ([part, score]) => [part, tenths(score - (before.parts?.[part] ?? score))] as const,
  );
  const parts = Object.fromEntries(moves.filter(([, points]) => Math.abs(points) > tolerance));
  const gain = tenths(now.score - before.score);
  const broke = now.status === 'failed' && before.status === 'scored';
  return {
    ...change,
    parts,
    verdict: broke || gain < -tolerance ? 'regressed' : gain > tolerance ? 'improved' : 'same',
  };
}

/** Case by case, so that one gain can't hide another's loss. `notPicked` are the suite's cases that were not run. */
export function compareRuns(
  cases: Scores[],
  baseline: OpenBaseline,
  tolerance: number,
  notPicked: string[],
): Comparison {
  const known = [...cases.map(({ name }) => name), ...notPicked];
  const changes: CaseChange[] = [
    ...cases.map((now) =>
      changeOf(
        now,
        baseline.cases.find(({ name }) => name === now.name),
        tolerance,
      ),
    ),
    ...baseline.cases
      .filter(({ name }) => !known.includes(name))
      .map(({ name, score }) => ({ name, verdict: 'missing' as const, before: score, after: null, parts: {} })),
  ];
  const regressions = changes.filter(({ verdict }) => verdict === 'regressed' || verdict === 'missing');
  return {
    baseline: displayPath(baseline.path),
    tolerance,
    regressions: regressions.map(({ name }) => name),
    cases: changes,
  };
}
