import { mkdirSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { writeThenRename } from '../../capture/files/scratch.ts';
import type { Composition } from '../../formats/composition.ts';
import { outputFormatOf } from '../../formats/output-format.ts';
import type { Finding, Recording } from '../../formats/report.ts';
import { formatCaptions } from '../captions/format-captions.ts';
import { saveMarkedStill } from '../check/save-marked-still.ts';
import { hashContent } from '../files/hash.ts';
import { type RecordVideo, recordVideo } from '../operations/shared.ts';
import { describeRecording, withCapture } from '../operations/with-capture.ts';
import type { OptionValues } from '../options/option.ts';
import type { makeOptions } from '../options/options.ts';
import type { Project } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import { readComposition } from '../project/read-composition.ts';
import type { RunLog } from '../run-log.ts';
import { EarlyCheck } from './early-check.ts';

export type CaptureOptions = Pick<OptionValues<typeof makeOptions>, 'capture' | 'cache' | 'allowHosts'>;

export function captureSettings({ folder }: Project, { capture, cache = true, allowHosts }: CaptureOptions) {
  return { cacheDir: cache ? folder.path(projectFiles.cache) : undefined, capture, allowHosts };
}

async function writeCaptions(project: Project, { scenes }: Composition): Promise<void> {
  const captions = formatCaptions(scenes);
  for (const format of ['srt', 'vtt'] as const) {
    const content = captions[format];
    await project.produce(projectFiles[format], { 'word times': hashContent(content) }, () => ({ content }));
  }
}

/** Records and checks the project, and writes its captions, its contact sheet and the copy that was asked for. */
export async function videoStage(
  project: Project,
  options: CaptureOptions & { copy?: string; transparent?: boolean },
  log: RunLog,
  made: { file: string; isRecorded?: boolean }[],
): Promise<{ recording: Recording; durationMs: number; findings: Finding[] }> {
  const { folder } = project;
  const composition = readComposition(folder);
  const isAhead = (scene = -1) =>
    made.some(({ file, isRecorded }) => isRecorded && file === composition.scenes[scene]?.file);
  const output = folder.path(projectFiles.mp4);
  const settings = captureSettings(project, options);
  return withCapture({ ...settings, browser: log.shared.browser }, async (session) => {
    const check = new EarlyCheck(session, composition, log);
    const job = { ...settings, composition, target: { output } };
    let recorded: Awaited<ReturnType<RecordVideo>>;
    try {
      recorded = await recordVideo(session, job, log.shared, {
        ...log.run,
        onLastPage: () => check.startUnseen(),
        onRecorded: () => check.start(),
      });
      // Captions come after the video, so that a failed recording leaves the earlier pair matching.
      await writeCaptions(project, composition);
      log.stage('sheet');
      // Another way to record need not call the hook.
      check.start();
      folder.write(projectFiles.sheet, await session.sheet(composition, log.run));
    } catch (error) {
      await check.cancel(error);
      throw error;
    }
    const findings = await check.start();
    saveMarkedStill(folder, await session.markFindings(composition, findings, log.run));
    const { copy, transparent } = options;
    if (copy && copy !== output) {
      mkdirSync(dirname(copy), { recursive: true });
      if (outputFormatOf(copy) === '.mp4') await writeThenRename(copy, (partial) => copyFile(output, partial));
      else await session.record({ ...composition, transparent }, { output: copy }, log.run);
    }
    await session.prune();
    // What this run recorded ahead came from the cache just now, but was not reused.
    const segments = recorded.segments.map((segment) =>
      segment.scenes.length === 1 && isAhead(segment.scenes[0]) ? { ...segment, cached: false } : segment,
    );
    return { recording: describeRecording({ ...recorded, segments }), durationMs: recorded.durationMs, findings };
  });
}
