import { InputError } from '../../formats/errors.ts';
import type { Cost } from '../../formats/evaluation.ts';
import { reportSchema } from '../../formats/report.ts';
import { account } from '../../pipeline/models/account.ts';
import { CallLog } from '../../pipeline/models/call-log.ts';
import { isModelMade, Project } from '../../pipeline/project/project.ts';
import { projectFiles, sceneFiles, sceneIndexOf } from '../../pipeline/project/project-files.ts';
import type { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import type { RunLog } from '../../pipeline/run-log.ts';
import { ratio, sum } from './arithmetic.ts';

function wallTimeMs(folder: ProjectFolder, log: RunLog): number | null {
  try {
    return folder.read(projectFiles.report, reportSchema)?.timesMs.total ?? null;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    log.info(`${folder.name(projectFiles.report)} can't be read, so the wall time is left out.`);
    return null;
  }
}

/** How these scene files were made. The ledger speaks only for a file that is still as it was written. */
export function readMaking(folder: ProjectFolder, files: string[], log: RunLog) {
  const project = new Project(folder, log);
  const scenes = files.map((file) => {
    const [code, index] = [project.lastMade(file), sceneIndexOf(file)];
    const design = code && index !== undefined ? project.lastMade(sceneFiles(index).design) : undefined;
    const made = [design, code].flatMap((each) => each ?? []);
    const fallback = made.flatMap((each) => each.fallback ?? []).join(' ') || undefined;
    const wasAsked = fallback !== undefined || made.some(({ inputs }) => isModelMade(inputs));
    return { fallback, wasAsked, repairs: sum(made.map(({ repairs = 0 }) => repairs)) };
  });
  const others = [
    project.lastMade(projectFiles.direction)?.fallback,
    ...Object.values(project.ledger.failedAssets ?? {}).map(({ message }) => message),
  ];
  for (const message of others) if (message) log.warn(message);

  const { total } = account(new CallLog(folder, log.run));
  const asked = scenes.filter(({ wasAsked }) => wasAsked);
  const cost: Cost = {
    calls: total.calls,
    tokens: total.inputTokens + total.cachedTokens + total.cacheWriteTokens + total.outputTokens,
    estimated: total.estimated,
    costUsd: total.costUsd,
    repairs: sum(scenes.map(({ repairs }) => repairs)),
    firstTryShare: ratio(asked.filter(({ repairs, fallback }) => !repairs && !fallback).length, asked.length),
    wallMs: wallTimeMs(folder, log),
  };
  return { fallbacks: scenes.map(({ fallback }) => fallback), cost };
}
