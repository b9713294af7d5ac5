import { ScenewrightError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { SuiteCase } from '../../formats/suite.ts';
import type { CaseResult } from '../../formats/suite-results.ts';
import { explainFailure } from '../../pipeline/files/explain-failure.ts';
import { CallLog } from '../../pipeline/models/call-log.ts';
import { JUDGE_FOLDER } from '../../pipeline/project/hash-project.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import { type Judge, judgeProject } from '../judge/judge-project.ts';
import { type CaseSetting, makeCase } from './make-case.ts';
import { runFiles } from './run-folder.ts';
import { byPart } from './summarize-cases.ts';

/** These say nothing about a case, and the next one would meet them too. */
const ENDS_THE_RUN = [
  ...['missing-key', 'invalid-key', 'key-rejected', 'no-credit', 'invalid-base-url', 'server-unreachable'],
  ...['unknown-model', 'unknown-price', 'budget-reached'],
  ...['no-browser', 'no-ffmpeg', 'missing-libraries', 'bad-setting'],
];

export interface CaseOutcome {
  result: CaseResult;
  spentUsd: number;
  /** Why no further case can be run. */
  stop?: ScenewrightError;
}

export function pendingCase({ name, prompt, script, tags }: SuiteCase): CaseResult {
  return { name, prompt, script, tags, project: runFiles.project(name), status: 'pending', score: 0 };
}

function spentOn(folder: ProjectFolder): number {
  const calls = [folder, new ProjectFolder(folder.path(JUDGE_FOLDER))].flatMap((one) => new CallLog(one, {}).earlier);
  return calls.reduce((total, { costUsd }) => total + (costUsd ?? 0), 0);
}

function asFailure(thrown: unknown): ScenewrightError {
  const error = explainFailure(thrown);
  if (error instanceof ScenewrightError) return error;
  return new ScenewrightError('internal-error', error instanceof Error ? error.message : String(error));
}

/** Makes, scores and judges one case. Whatever goes wrong with it is in its result; only an abort is thrown. */
export async function runCase(
  one: SuiteCase,
  setting: CaseSetting & { judge?: Judge; budgetUsd?: number },
  run: Run,
): Promise<CaseOutcome> {
  const { out, judge, budgetUsd, capture, prices } = setting;
  const result = pendingCase(one);
  const folder = new ProjectFolder(out.path(result.project));
  const spentBefore = budgetUsd === undefined ? 0 : spentOn(folder);
  const spent = () => (budgetUsd === undefined ? 0 : Math.max(0, spentOn(folder) - spentBefore));
  try {
    const evaluation = await makeCase(one, setting, budgetUsd, run);
    const parts = byPart((part) => evaluation.parts[part].score);
    Object.assign(result, { status: 'scored', score: evaluation.score, parts, evaluation });
    const left = budgetUsd && Math.max(0, budgetUsd - spent());
    if (judge) result.judgement = await judgeProject(folder, judge, { ...capture, prices, budgetUsd: left }, run);
  } catch (thrown) {
    run.signal?.throwIfAborted();
    const error = asFailure(thrown);
    const { code, message, place } = error;
    if (ENDS_THE_RUN.includes(code)) return { result, spentUsd: spent(), stop: error };
    const isAwaiting = code === 'awaiting-reply';
    if (isAwaiting) result.requests = place.requests;
    else result.error = { code, message };
    // The judge's trouble takes nothing from a score.
    if (result.status !== 'scored') result.status = isAwaiting ? 'awaiting' : 'failed';
  }
  return { result, spentUsd: spent() };
}
