import { basename, dirname, resolve } from 'node:path';
import { chooseJudge, judgeProject } from '../../evals/judge/judge-project.ts';
import { scoreOptions } from '../../evals/score/score-options.ts';
import { scoreProject } from '../../evals/score/score-project.ts';
import { runSuite, type SuiteOutcome } from '../../evals/suite/run-suite.ts';
import { InputError } from '../../formats/errors.ts';
import type { Evaluation } from '../../formats/evaluation.ts';
import type { Judgement } from '../../formats/judgement.ts';
import type { Run } from '../../formats/progress.ts';
import { statIfPresent } from '../../pipeline/files/paths.ts';
import { runOperation } from '../../pipeline/operations/run-operation.ts';
import type { OptionSet, OptionValues } from '../../pipeline/options/option.ts';
import { judgeOptions, type SuiteFlags, suiteOptions } from '../../pipeline/options/suite-options.ts';
import { readLedger } from '../../pipeline/project/project.ts';
import { projectFiles } from '../../pipeline/project/project-files.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import type { RunLog } from '../../pipeline/run-log.ts';
import type { Outcome } from './command.ts';
import { formatEvaluation } from './format-evaluation.ts';
import { formatJudgement, formatSuite } from './format-suite.ts';

type EvalCall = Run & { input: string } & SuiteFlags & OptionValues<typeof scoreOptions>;
type EvalResult = (Evaluation & { judgement?: Judgement }) | SuiteOutcome;

/** A flag that would silently do nothing is refused. */
function refuseFlags(call: EvalCall, options: OptionSet, why: string): void {
  const [, option] = Object.entries(options).find(([name]) => Reflect.get(call, name) !== undefined) ?? [];
  if (option) throw new InputError('bad-option', `${option.flag.split(' ')[0]} ${why}`);
}

async function evalProject(folder: ProjectFolder, call: EvalCall, log: RunLog): Promise<Outcome<EvalResult>> {
  refuseFlags(
    call,
    suiteOptions,
    `is for a suite file, and ${folder.name()} is a folder. Leave it out, or give a suite.`,
  );
  if (!call.judge)
    refuseFlags(call, judgeOptions, 'has no effect on a score, which needs no model. Add --judge, or leave it out.');
  const judge = call.judge && chooseJudge(call, readLedger(folder).agents, log.run);
  const evaluation = await scoreProject(call.input, call, log.run);
  const text = formatEvaluation(evaluation);
  if (!judge) return { result: evaluation, text };
  const judgement = await judgeProject(folder, judge, call, log.run).catch((error: unknown) => {
    // The score stands, whatever stopped the judge.
    if (!call.signal?.aborted) log.info(`${text}\n`);
    throw error;
  });
  const ok = judgement.problems.length === 0;
  return { ok, result: { ...evaluation, judgement }, text: `${text}\n\n${formatJudgement(judgement)}` };
}

/** The `eval` command, for a project or a suite. */
export function runEval(call: EvalCall): Promise<Outcome<EvalResult>> {
  return runOperation({ ...scoreOptions, ...judgeOptions, ...suiteOptions }, call, async (log) => {
    const path = resolve(call.input);
    const root = basename(path) === projectFiles.video ? dirname(path) : path;
    if (statIfPresent(root)?.isDirectory()) return evalProject(new ProjectFolder(root), call, log);
    const { judgeProvider, judgeModel } = judgeOptions;
    if (!call.judge)
      refuseFlags(call, { judgeProvider, judgeModel }, 'is for the judge. Add --judge, or leave it out.');
    const result = await runSuite(call.input, call, log);
    return { ok: result.ok, result, text: formatSuite(result) };
  });
}
