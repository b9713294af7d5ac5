import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Run } from '../../formats/progress.ts';
import type { Finding, Notice } from '../../formats/report.ts';
import { completeFindings } from '../check/complete-findings.ts';
import { saveMarkedStill } from '../check/save-marked-still.ts';
import { canCreateIn, checkOutput } from '../files/check-output.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import type { OptionValues } from '../options/option.ts';
import { checkCommandOptions } from '../options/options.ts';
import { openMeasured } from '../project/open-measured.ts';
import { projectFiles } from '../project/project-files.ts';
import { runOperation } from './run-operation.ts';
import { withCapture } from './with-capture.ts';

export interface CheckOptions extends OptionValues<typeof checkCommandOptions>, Run {
  /** A project folder or a scene file. */
  input: string;
}

export interface CheckResult {
  /** No finding is an error. */
  ok: boolean;
  /** By scene, errors first. */
  findings: Finding[];
  /** A PNG with the findings boxed, numbered from 1 in their order. There is none when no finding has a box. */
  still?: string;
  notices: Notice[];
}

/**
 * Plays a project or a scene without recording it, and measures what is cut off, overlapping or unreadable.
 *
 * @example
 * const { ok, findings } = await check({ input: 'Intro.tsx', durationMs: 5000 });
 */
export function check(options: CheckOptions): Promise<CheckResult> {
  return runOperation(checkCommandOptions, options, async (log) => {
    const { input, capture, allowHosts, cache = true } = options;
    // A scene that fails to give its length fails the same way when it is checked, which makes that a finding.
    const { composition, name, folder, cacheDir } = await openMeasured(input, options, log, true);
    const output = options.output === undefined ? undefined : checkOutput(options.output, '.png', input);
    const scenes = [...new Set(options.scenes ?? composition.scenes.keys())];
    const settings = { cacheDir: cache ? cacheDir : undefined, capture, allowHosts };
    const { findings, png } = await withCapture(settings, async (session) => {
      const measured = await session.check(composition, { scenes }, log.run);
      const findings = await completeFindings(composition, scenes, measured, log.run);
      return { findings, png: await session.markFindings(composition, findings, log.run) };
    });

    let still: string | undefined;
    if (!output && folder && canCreateIn(folder.root)) {
      saveMarkedStill(folder, png);
      still = png && folder.path(projectFiles.check);
    } else if (png) {
      still = output ?? join(mkdtempSync(join(tmpdir(), 'scenewright-check-')), `${name}.png`);
      writeAtomically(still, png);
    }
    return { ok: findings.every(({ severity }) => severity !== 'error'), findings, still, notices: log.notices };
  });
}
