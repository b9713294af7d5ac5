import { resolve } from 'node:path';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { Revision } from '../../formats/revision.ts';
import { checkFolder, checkOutput } from '../files/check-output.ts';
import { missingFile } from '../files/missing-file.ts';
import { statIfPresent } from '../files/paths.ts';
import { explainStop } from '../models/explain-stop.ts';
import type { OptionValues } from '../options/option.ts';
import { textOption } from '../options/option-kinds.ts';
import { reviseOptions } from '../options/options.ts';
import { lockProject } from '../project/lock-project.ts';
import { Project } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import { ProjectFolder } from '../project/project-folder.ts';
import { openProvider, type Provider, settleProvider } from '../providers.ts';
import { restoreVersion } from '../revise/history.ts';
import { startRevision } from '../revise/start-revision.ts';
import type { RunLog } from '../run-log.ts';
import { finishProject, refuseFallbacks } from './finish-project.ts';
import type { MakeResult } from './make.ts';
import { runOperation } from './run-operation.ts';

export interface ReviseOptions extends OptionValues<typeof reviseOptions>, Run {
  /** A project folder. */
  input: string;
  /** What to change, in plain words. Left out with `undo`. */
  instruction?: string;
}

export interface ReviseResult extends MakeResult {
  /** The change that was made, or undone. */
  revision: Omit<Revision, 'formatVersion'>;
}

const callOptions = { ...reviseOptions, instruction: textOption('instruction', 'what to change', 'some words') };

function openFolder(input: string): ProjectFolder {
  const stats = statIfPresent(input);
  if (!stats) throw missingFile(input);
  const folder = new ProjectFolder(resolve(input));
  if (!stats.isDirectory() || !folder.has(projectFiles.direction)) {
    const begun = stats.isDirectory() && (folder.has(projectFiles.script) || folder.has(projectFiles.brief));
    const message = begun
      ? `${input} has no scenes to revise yet. Finish it with \`scenewright make\` first.`
      : `${input} is not a project that \`make\` has directed. Give its folder.`;
    throw new InputError('not-a-project', message);
  }
  folder.refuseNewerFormat();
  checkFolder(folder.root);
  return folder;
}

async function change(project: Project, { models }: Provider, options: ReviseOptions, log: RunLog): Promise<Revision> {
  if (!models) {
    throw new InputError(
      'no-model',
      'Revising takes a model. Set ANTHROPIC_API_KEY or OPENAI_API_KEY, or add --provider files, ' +
        "or edit the project's files and run `scenewright make` on it.",
    );
  }
  const { instruction = '', scenes, force } = options;
  try {
    return await startRevision(project, models.agents.director, { instruction, scenes, force }, log);
  } catch (error) {
    throw error instanceof ScenewrightError
      ? explainStop(error, models, 'the same `scenewright revise` command')
      : error;
  }
}

/**
 * Changes a finished video as an instruction says, making again only the scenes that it touches.
 *
 * @example
 * await revise({ input: 'outputs/tides', instruction: 'Make the Moon larger', scenes: [2] });
 * await revise({ input: 'outputs/tides', undo: true });
 */
export function revise(options: ReviseOptions): Promise<ReviseResult> {
  return runOperation(callOptions, options, async (log) => {
    const { input, instruction, undo = false, until = 'video' } = options;
    if (undo ? instruction !== undefined || options.scenes : instruction === undefined) {
      const example = 'scenewright revise outputs/tides "Make the Moon larger"';
      throw new InputError('bad-usage', `revise takes an instruction, or --undo alone. For example: ${example}`);
    }
    const folder = openFolder(input);
    const output = until === 'video' ? checkOutput(folder.path(projectFiles.mp4), '.mp4', input) : undefined;
    const unlock = lockProject(folder);
    try {
      folder.removeTemporaryFiles();
      const project = new Project(folder, log);
      const undone = undo ? restoreVersion(project, log) : undefined;
      const known = project.ledger.agents;
      const fallsBack = undo ? (known ?? { provider: 'builtin' as const }) : undefined;
      const choice = settleProvider(options, known && known.provider !== 'builtin' ? known : fallsBack, log);
      const provider = await openProvider(project, choice, options, log);
      const { formatVersion: _, ...revision } = undone ?? (await change(project, provider, options, log));
      const { strict, capture, allowHosts, budgetUsd, prices } = options;
      const job = { project, provider, options: { until, strict, capture, allowHosts, budgetUsd, prices } };
      const { report, durationMs } = await finishProject(job, log);
      if (strict) refuseFallbacks(report);
      return { project: folder.root, output, durationMs, report, revision };
    } finally {
      unlock();
    }
  });
}
