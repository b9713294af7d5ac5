import { ScenewrightError } from '../../formats/errors.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import type { Report } from '../../formats/report.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { shellPath } from '../files/paths.ts';
import { explainStop } from '../models/explain-stop.ts';
import { projectFiles } from '../project/project-files.ts';
import type { RunLog } from '../run-log.ts';
import { type Job, type Outcome, runStages } from '../stages/run-stages.ts';

function writeReport(
  { project, provider }: Job,
  stage: string,
  outcome: Outcome,
  log: RunLog,
  stop?: ScenewrightError,
) {
  const report: Report = {
    formatVersion: FORMAT_VERSION,
    provider: provider.name,
    stage,
    scenes: outcome.scenes,
    notices: log.notices,
    fallbacks: log.fallbacks,
    ...(stop && { stopped: { code: stop.code, message: stop.message } }),
    ...(provider.models && { usage: provider.models.accounting(outcome.durationMs) }),
    omissions: outcome.omissions,
    recording: outcome.recording,
    timesMs: log.timesMs,
  };
  project.folder.write(projectFiles.report, formatStored(report));
  return report;
}

/** It has the flags that the project doesn't remember, bar `--force` and `--budget`, which were for one run. */
function commandToGoOn({ project, options }: Job): string {
  const { until = 'video', strict, output, transparent, prices, capture, allowHosts = [] } = options;
  return [
    `scenewright make ${shellPath(project.folder.root)}`,
    until !== 'video' && `--until ${until}`,
    strict && '--strict',
    output && `-o ${shellPath(output)}`,
    transparent && '--transparent',
    prices && `--prices ${shellPath(prices)}`,
    capture && `--capture ${capture}`,
    ...allowHosts.map((host) => `--allow-host ${host.startsWith('*') ? `"${host}"` : host}`),
  ]
    .filter(Boolean)
    .join(' ');
}

/** Runs the stages and writes the report, which says what a run with models spent even if it stops. */
export async function finishProject(job: Job, log: RunLog): Promise<{ report: Report; durationMs?: number }> {
  const { project, provider, options } = job;
  const { until = 'video' } = options;
  try {
    const outcome = await runStages(job, log);
    provider.models?.close();
    return { report: writeReport(job, until, outcome, log), durationMs: outcome.durationMs };
  } catch (error) {
    if (!provider.models || !(error instanceof ScenewrightError) || !project.folder.isProject) throw error;
    const stop = explainStop(error, provider.models, commandToGoOn(job));
    if (stop.code === 'awaiting-reply') provider.models.close();
    writeReport(job, log.lastStage, { scenes: [], omissions: [] }, log, stop);
    throw stop;
  }
}

/** For `--strict`. The video and the report are written by now, and are kept. */
export function refuseFallbacks({ fallbacks }: Report): void {
  if (fallbacks.length === 0) return;
  const list = fallbacks.map((message) => `\n  ${message}`).join('');
  throw new ScenewrightError(
    'fallback',
    `The work is saved, but --strict allows nothing to stand in for a model's:${list}`,
  );
}
