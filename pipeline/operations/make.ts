import { readFileSync } from 'node:fs';
import { InputError } from '../../formats/errors.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import type { Run } from '../../formats/progress.ts';
import type { Report } from '../../formats/report.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { checkFolder, checkOutput } from '../files/check-output.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import type { OptionValues } from '../options/option.ts';
import { makeOptions } from '../options/options.ts';
import { locateProject } from '../project/locate-project.ts';
import { lockProject } from '../project/lock-project.ts';
import { Project } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import { openProvider, settleProvider } from '../providers.ts';
import { runStages } from '../stages/run-stages.ts';
import { runOperation } from './run-operation.ts';

export interface MakeOptions extends OptionValues<typeof makeOptions>, Run {
  /** A script file, or a project folder to resume. */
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
 * Turns a script into a narrated video. Run again, it redoes only what changed and keeps what you edited.
 *
 * @example
 * const { output } = await make({ input: 'lesson.md', aspect: '9:16', onProgress: console.log });
 */
export function make(options: MakeOptions): Promise<MakeResult> {
  return runOperation(makeOptions, options, async (log) => {
    const { input, until = 'video' } = options;
    if (options.output !== undefined && until !== 'video') {
      throw new InputError(
        'bad-option',
        `--until ${until} stops before there is a video for -o. Leave one of them out.`,
      );
    }
    const { folder, source } = locateProject(input, options.project, log);
    const copy = options.output === undefined ? undefined : checkOutput(options.output, '.mp4', input);
    folder.refuseNewerFormat();
    checkFolder(folder.root);
    const video = until === 'video' ? checkOutput(folder.path(projectFiles.mp4), '.mp4', input) : undefined;

    const unlock = lockProject(folder);
    try {
      folder.removeTemporaryFiles();
      const project = new Project(folder, log, options.force);
      const known = project.ledger.agents;
      const choice = settleProvider(options, source && known?.provider === 'builtin' ? undefined : known, log);
      const provider = await openProvider(project, choice, options, log);
      const { scenes, omissions, recording, durationMs } = await runStages({ project, source, provider, options }, log);
      provider.models?.close();
      if (video && copy && copy !== video) writeAtomically(copy, readFileSync(video));
      const report: Report = {
        formatVersion: FORMAT_VERSION,
        provider: provider.name,
        stage: until,
        scenes,
        notices: log.notices,
        fallbacks: log.fallbacks,
        usage: provider.models?.accounting(durationMs),
        omissions,
        recording,
        timesMs: log.timesMs,
      };
      folder.write(projectFiles.report, formatStored(report));
      return { project: folder.root, output: copy ?? video, durationMs, report };
    } finally {
      unlock();
    }
  });
}
