import { spawnSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';
import { temporaryFolder } from './support/model-servers-fixture.ts';

const BASELINE = join(packageRoot, 'evals/suites/smoke.baseline.json');
/** Room for another browser's text layout and another ffmpeg's loudness. */
const TOLERANCE = 5;

test('the built-in suite holds its baseline; after an intended change, run `npm run baseline`', () => {
  const cwd = temporaryFolder();
  const evalAgainst = (baseline: string) => {
    const args = [
      'eval',
      'suite:smoke',
      '--out',
      'run',
      '--baseline',
      baseline,
      '--tolerance',
      `${TOLERANCE}`,
      '--json',
    ];
    const program = join(packageRoot, 'dist/apps/cli/main.js');
    const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], { cwd, encoding: 'utf8' });
    return { status, stderr, ...JSON.parse(stdout) };
  };
  const first = evalAgainst(BASELINE);
  expect(first.counts?.scored, first.stderr).toBe(2);
  expect(first.comparison.regressions, JSON.stringify(first.comparison.cases)).toEqual([]);
  expect(first.status).toBe(0);
  expect(readFileSync(first.page, 'utf8').match(/data:video\/mp4/g)).toHaveLength(2);

  const madeMs = () => statSync(join(cwd, 'run/cases/rain/report.json')).mtimeMs;
  const before = madeMs();
  writeFileSync(join(cwd, 'other.json'), JSON.stringify({ cases: [...first.cases, { name: 'gone', score: 90 }] }));
  expect(evalAgainst('other.json')).toMatchObject({
    status: 1,
    score: first.score,
    comparison: { regressions: ['gone'] },
  });
  expect(madeMs(), 'a finished case is not made again').toBe(before);
});
