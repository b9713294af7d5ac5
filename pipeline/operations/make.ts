import { InputError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { Report } from '../../formats/report.ts';
import { checkFolder, checkOutput } from '../files/check-output.ts';
import { checkVideoOutput, refuseTransparent } from '../files/check-video-output.ts';
import { promptNeedsModel } from '../models/choose-provider.ts';
import type { OptionValues } from '../options/option.ts';
import { makeOptions } from '../options/options.ts';
import { type Located, locateProject } from '../project/locate-project.ts';
import { lockProject } from '../project/lock-project.ts';
import { Project, readLedger } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import { readBrief, warnOfWriterFlags } from '../project/read-brief.ts';
import { openProvider, settleProvider } from '../providers.ts';
import type { RunLog } from '../run-log.ts';
import { finishProject, refuseFallbacks } from './finish-project.ts';
import { runOperation } from './run-operation.ts';
import type { Shared } from './shared.ts';

export interface MakeOptions extends OptionValues<typeof makeOptions>, Run {
  /** A prompt, a script file, or a project folder to resume. */
  input: string;
}

export interface MakeResult {
  /** The project folder. Like every path in a result, it is absolute. */
  project: string;
  /** The video, unless `until` stopped the run before it. */
  output?: string;
  durationMs?: number;
  /** What is also in the project's `report.json`. */
  report: Report;
}

/**
 * Turns a prompt or a script into a narrated video. Run again, it redoes only what changed and keeps what you edited.
 *
 * @example
 * const { output } = await make({ input: 'lesson.md', aspect: '9:16', onProgress: console.log });
 */
export function make(options: MakeOptions): Promise<MakeResult> {
  return makeWith(options, {});
}

/** @internal `make`, as one of many. A caller that knows what the input is passes `located`, and nothing is guessed from it. */
export function makeWith(options: MakeOptions, shared: Shared, located?: Located): Promise<MakeResult> {
  return runOperation(makeOptions, options, (log) => makeProject(options, log, located), shared);
}

async function makeProject(options: MakeOptions, log: RunLog, located?: Located): Promise<MakeResult> {
  const { input, until = 'video' } = options;
  if (options.output !== undefined && until !== 'video') {
    throw new InputError('bad-option', `--until ${until} stops before there is a video for -o. Leave one of them out.`);
  }
  const { folder, source, prompt } = located ?? locateProject(input, options.project, log);
  const copy = options.output === undefined ? undefined : checkVideoOutput(options.output, input);
  if (options.transparent) refuseTransparent(copy ?? projectFiles.mp4);
  folder.refuseNewerFormat();
  checkFolder(folder.root);
  const video = until === 'video' ? checkOutput(folder.path(projectFiles.mp4), '.mp4', input) : undefined;

  const commission = source ? undefined : readBrief(folder, prompt, options, log);
  if (!commission) warnOfWriterFlags(options, log);
  // A new input is a new start, so a key that has been set since a run with no model is used.
  const known = readLedger(folder).agents;
  const choice = settleProvider(options, (source || prompt) && known?.provider === 'builtin' ? undefined : known, log);
  if (prompt && choice.name === 'builtin' && !folder.has(projectFiles.brief)) throw promptNeedsModel();

  const unlock = lockProject(folder);
  try {
    folder.removeTemporaryFiles();
    const project = new Project(folder, log, options.force);
    const provider = await openProvider(project, choice, options, log);
    const { report, durationMs } = await finishProject({ project, source, commission, provider, options, copy }, log);
    if (options.strict) refuseFallbacks(report);
    return { project: folder.root, output: copy ?? video, durationMs, report };
  } finally {
    unlock();
  }
}
