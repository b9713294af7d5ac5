import type { Finding, Recording } from '../../formats/report.ts';
import { formatCaptions } from '../captions/format-captions.ts';
import { saveMarkedStill } from '../check/save-marked-still.ts';
import { hashContent } from '../files/hash.ts';
import { describeRecording, withCapture } from '../operations/with-capture.ts';
import type { OptionValues } from '../options/option.ts';
import type { makeOptions } from '../options/options.ts';
import type { Project } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import { readComposition } from '../project/read-composition.ts';
import type { RunLog } from '../run-log.ts';

/** Records and checks the project, and writes its captions and contact sheet. */
export async function videoStage(
  project: Project,
  { capture, cache = true, allowHosts }: OptionValues<typeof makeOptions>,
  log: RunLog,
): Promise<{ recording: Recording; durationMs: number; findings: Finding[] }> {
  const { folder } = project;
  const composition = readComposition(folder);
  const cacheDir = cache ? folder.path(projectFiles.cache) : undefined;
  return withCapture({ cacheDir, capture, allowHosts }, async (session) => {
    const recorded = await session.record(composition, { output: folder.path(projectFiles.mp4) }, log.run);
    // Captions come after the video, so that a failed recording leaves the earlier pair matching.
    const captions = formatCaptions(composition.scenes);
    for (const format of ['srt', 'vtt'] as const) {
      const content = captions[format];
      await project.produce(projectFiles[format], { 'word times': hashContent(content) }, () => ({ content }));
    }
    log.stage('sheet');
    folder.write(projectFiles.sheet, await session.sheet(composition, log.run));
    const findings = await log.timed('check', () => session.check(composition, {}, log.run));
    saveMarkedStill(folder, await session.markFindings(composition, findings, log.run));
    await session.prune();
    return { recording: describeRecording(recorded), durationMs: recorded.durationMs, findings };
  });
}
