import { rmSync } from 'node:fs';
import { runFfmpeg } from '../../../capture/tools/run-ffmpeg.ts';
import { ScenewrightError } from '../../../formats/errors.ts';
import type { CaseResult } from '../../../formats/suite-results.ts';
import { hashContent } from '../../../pipeline/files/hash.ts';
import { temporaryName } from '../../../pipeline/files/write-atomically.ts';
import { projectFiles } from '../../../pipeline/project/project-files.ts';
import type { ProjectFolder } from '../../../pipeline/project/project-folder.ts';
import type { RunLog } from '../../../pipeline/run-log.ts';
import { runFiles } from '../run-folder.ts';

/** Data addresses. */
export interface CaseMedia {
  video?: string;
  poster?: string;
  sheet?: string;
}

const fit = (side: number) => `scale=w='2*trunc(iw*min(1,${side}/max(iw,ih))/2)':h=-2,setsar=1`;
const JPEG = ['-frames:v', '1', '-q:v', '5', '-pix_fmt', 'yuvj420p', '-f', 'mjpeg'];
const SMALL_MP4 = [
  '-c:v',
  'libx264',
  '-preset',
  'veryfast',
  '-crf',
  '29',
  '-c:a',
  'aac',
  '-ac',
  '1',
  '-b:a',
  '40k',
  '-movflags',
  '+faststart',
  '-f',
  'mp4',
];

/** Copies small enough that thirty videos make a page that can be sent. Each is kept until its source changes. */
export async function caseMedia(
  out: ProjectFolder,
  { name, project, evaluation }: CaseResult,
  log: RunLog,
): Promise<CaseMedia> {
  if (!evaluation) return {};
  const copy = async (kind: string, source: string, type: string, args: string[], seek: string[] = []) => {
    const bytes = out.bytes(`${project}/${source}`);
    if (!bytes) return undefined;
    const file = `${runFiles.media(name)}/${kind}-${hashContent(bytes)}`;
    if (!out.has(file)) {
      const temporary = temporaryName(`.cache/${kind}`);
      try {
        await runFfmpeg(
          [
            '-v',
            'error',
            ...seek,
            '-i',
            `file:${out.path(`${project}/${source}`)}`,
            ...args,
            `file:${out.path(temporary)}`,
          ],
          log.run,
        );
        for (const old of out.list(runFiles.media(name)))
          if (old.startsWith(`${runFiles.media(name)}/${kind}-`)) out.remove(old);
        out.write(file, out.bytes(temporary) ?? '');
      } catch (error) {
        if (!(error instanceof ScenewrightError)) throw error;
        log.warn(`The page goes without the ${kind} of ${name}. ${error.message}`);
        return undefined;
      } finally {
        rmSync(out.path(temporary), { force: true });
      }
    }
    return `data:${type};base64,${out.bytes(file)?.toString('base64')}`;
  };
  // A scene is fullest just before the next one starts.
  const posterMs = Math.max(
    0,
    (evaluation.scenes[Math.ceil(evaluation.scenes.length / 2)]?.startMs ?? evaluation.durationMs) - 1000,
  );
  return {
    video: await copy('video', projectFiles.mp4, 'video/mp4', ['-vf', fit(720), ...SMALL_MP4]),
    poster: await copy(
      'poster',
      projectFiles.mp4,
      'image/jpeg',
      ['-vf', `${fit(720)},format=rgb24`, ...JPEG],
      ['-ss', String(posterMs / 1000)],
    ),
    sheet: await copy('sheet', projectFiles.sheet, 'image/jpeg', ['-vf', "scale=w='min(iw,1600)':h=-1", ...JPEG]),
  };
}
