import { resolve } from 'node:path';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import type { Run } from '../../formats/progress.ts';
import type { CaseResult, SuiteResults } from '../../formats/suite-results.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { checkOutput } from '../../pipeline/files/check-output.ts';
import { hashCode } from '../../pipeline/files/hash-code.ts';
import { displayPath, isSameFile, statIfPresent } from '../../pipeline/files/paths.ts';
import { writeAtomically } from '../../pipeline/files/write-atomically.ts';
import { readPrices } from '../../pipeline/models/prices.ts';
import { DEFAULT_TOLERANCE, type SuiteFlags } from '../../pipeline/options/suite-options.ts';
import { lockProject } from '../../pipeline/project/lock-project.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import type { RunLog } from '../../pipeline/run-log.ts';
import type { CaptureOptions } from '../../pipeline/stages/video-stage.ts';
import { chooseJudge } from '../judge/judge-project.ts';
import { compareRuns, isFinished, readBaseline, toBaseline } from './baseline.ts';
import { writePage } from './page/write-page.ts';
import { pickCases, readSuite } from './read-suite.ts';
import { pendingCase, runCase } from './run-case.ts';
import { checkRunFolder, runFiles, settleAgents } from './run-folder.ts';
import { summarizeCases } from './summarize-cases.ts';

const SCORED_CODE = ['formats', 'design', 'runtime', 'capture', 'agents', 'pipeline', 'evals/score'];

export interface SuiteOutcome extends SuiteResults {
  /** Nothing is left undone, and no case regressed or, without a baseline, failed. */
  ok: boolean;
  /** The absolute paths of `results.json` and the page. */
  results: string;
  page: string;
}

type SuiteOptions = SuiteFlags & CaptureOptions;

/** Everything that can be refused is refused here, before any work. */
function planRun(input: string, options: SuiteOptions, log: RunLog) {
  const suite = readSuite(input);
  const picked = pickCases(suite.cases, options.cases);
  const names = picked.map(({ name }) => name);
  if (options.tolerance !== undefined && options.baseline === undefined) {
    throw new InputError('bad-option', '--tolerance is for a comparison. Add --baseline, or leave it out.');
  }
  const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline, names);
  const saveTo = options.saveBaseline && checkOutput(options.saveBaseline, '.json', suite.path);
  if (saveTo && picked.length < suite.cases.length && statIfPresent(saveTo)) {
    const message = `--save-baseline would replace ${displayPath(saveTo)} with only the cases of --case, and the others would go unguarded. Leave --case out, or name a new file.`;
    throw new InputError('bad-option', message);
  }
  const out = new ProjectFolder(resolve(options.out ?? `outputs/eval-${suite.name}`));
  checkRunFolder(out);
  readPrices(options.prices);
  const agents = settleAgents(out, options, suite.provider, log);
  if (agents.provider === 'builtin' && picked.every(({ prompt }) => prompt !== undefined)) {
    const message =
      'These cases are prompts, which need a model. Set ANTHROPIC_API_KEY or OPENAI_API_KEY, or add --provider files. For a suite that needs none, run: scenewright eval suite:scripts';
    throw new InputError('no-model', message);
  }
  const judge = options.judge ? chooseJudge(options, agents, log.run) : undefined;
  const notPicked = suite.cases.flatMap(({ name }) => (names.includes(name) ? [] : name));
  return { suite, picked, notPicked, baseline, saveTo, out, agents, judge };
}

/** A case's events carry its name. What is mere information, and the same for each case, is said once. */
function caseRun(name: string, stage: string, said: Set<string>, { signal, onProgress }: Run): Run {
  return {
    signal,
    onProgress(event) {
      if (event.type === 'stage') {
        if (event.stage === 'record') onProgress?.({ ...event, stage: `${stage}, recording` });
      } else if (event.level === 'warning' || !said.has(event.message)) {
        said.add(event.message);
        onProgress?.({ ...event, message: `${name}: ${event.message}` });
      }
    },
  };
}

/** A reply is awaited, or the judge was asked and did not give all of its judgement. */
function isLeftUndone({ status, error, requests, judgement }: CaseResult): boolean {
  return Boolean(requests || judgement?.problems.length || (status === 'scored' && error));
}

function saveBaseline(path: string, cases: CaseResult[], log: RunLog): void {
  if (cases.every(isFinished)) writeAtomically(path, formatStored(toBaseline(cases)));
  else log.warn(`${displayPath(path)} was not written, since some cases are not finished.`);
}

/** Makes and scores each case of a suite, and writes the results and their page. Run again, it goes on. */
export async function runSuite(input: string, options: SuiteOptions, log: RunLog): Promise<SuiteOutcome> {
  const { suite, picked, notPicked, baseline, saveTo, out, agents, judge } = planRun(input, options, log);
  const { capture, cache, allowHosts, prices, tolerance = DEFAULT_TOLERANCE } = options;
  const code = hashCode(...SCORED_CODE);
  const setting = {
    out,
    suiteFolder: suite.folder,
    agents,
    capture: { capture, cache, allowHosts },
    prices,
    code,
    judge,
  };
  const cases = picked.map(pendingCase);
  const writeResults = (): SuiteResults => {
    const { cases: sorted, ...summary } = summarizeCases(cases, notPicked.length);
    const comparison = baseline && compareRuns(sorted, baseline, tolerance, notPicked);
    const results = {
      formatVersion: FORMAT_VERSION,
      title: suite.title,
      agents,
      ...summary,
      comparison,
      cases: sorted,
    };
    out.write(runFiles.results, formatStored(results));
    return results;
  };

  const unlock = lockProject(out);
  try {
    out.write(runFiles.run, formatStored({ formatVersion: FORMAT_VERSION, agents }));
    if (baseline && isSameFile(baseline.path, out.path(runFiles.results))) {
      out.write(runFiles.previous, formatStored(toBaseline(baseline.cases)));
      log.info(`This run replaces its own baseline, whose scores are kept in ${out.name(runFiles.previous)}.`);
    }
    const said = new Set<string>();
    let { budgetUsd } = options;
    let stop: ScenewrightError | undefined;
    for (const [done, one] of picked.entries()) {
      const stage = `Case ${done + 1} of ${picked.length}: ${one.name}`;
      log.stage(stage);
      const outcome = await runCase(one, { ...setting, budgetUsd }, caseRun(one.name, stage, said, log.run));
      const { status, error } = outcome.result;
      if (error) log.warn(`${one.name} ${status === 'failed' ? 'failed' : 'was not judged'}: ${error.message}`);
      cases[done] = outcome.result;
      budgetUsd &&= Math.max(0, budgetUsd - outcome.spentUsd);
      stop = outcome.stop;
      if (stop) break;
      writeResults();
    }

    const results = writeResults();
    await writePage(out, results, log);
    if (stop) {
      const goOn = `The results so far are in ${out.name(runFiles.page)}. Run the same command to go on.`;
      const cause = stop.code === 'budget-reached' ? 'The run has reached its --budget.' : stop.message;
      throw new ScenewrightError(stop.code, `${cause}\n${goOn}`, stop.place, stop.exitCode);
    }
    if (saveTo) saveBaseline(saveTo, cases, log);
    const faults = results.comparison?.regressions.length ?? results.counts.failed;
    const ok = faults === 0 && !cases.some(isLeftUndone);
    return { ok, results: out.path(runFiles.results), page: out.path(runFiles.page), ...results };
  } finally {
    unlock();
  }
}
