import { basename } from 'node:path';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import type { RowResult } from '../../formats/batch.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import { outputFormatOf } from '../../formats/output-format.ts';
import { videoSchema } from '../../formats/video.ts';
import { displayPath, shellPath } from '../files/paths.ts';
import { makeWith } from '../operations/make.ts';
import { renderWith } from '../operations/render.ts';
import { namesOf } from '../options/batch-options.ts';
import { hashProject } from '../project/hash-project.ts';
import { projectFiles } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import type { RunLog } from '../run-log.ts';
import { readRowState, rowFiles, writeRowState } from './batch-folder.ts';
import { forgetOptions } from './forget-options.ts';
import type { RowPlan } from './plan-row.ts';

const POSTER_SIDE_PX = 640;

const hashContents = (folder: ProjectFolder) => hashProject(folder, Object.values(rowFiles));

export const warningsOf = ({ notices }: RunLog) =>
  notices.flatMap(({ level, message }) => (level === 'warning' ? message : []));

/** What an earlier run made of this row, if neither the row nor its folder has changed since. */
export function finishedRow({ folder, request, options }: RowPlan): RowResult | undefined {
  const done = readRowState(folder)?.done;
  if (options.force || options.cache === false || done?.request !== request) return undefined;
  return done.contents === hashContents(folder) ? done.result : undefined;
}

/** A picture from late in the video, since most begin with an empty frame. */
async function savePoster(folder: ProjectFolder, video: string, durationMs: number, log: RunLog) {
  if (/\.(gif|png)$/.test(outputFormatOf(video))) return undefined;
  const scale = `scale=w='2*trunc(iw*min(1,${POSTER_SIDE_PX}/max(iw,ih))/2)':h=-2,format=rgb24`;
  const jpeg = ['-vf', scale, '-frames:v', '1', '-q:v', '4', '-pix_fmt', 'yuvj420p', '-f', 'mjpeg', 'pipe:1'];
  const atSeconds = Math.max(0, Math.min(durationMs * 0.7, durationMs - 1000)) / 1000;
  const { stdout } = await runFfmpeg(['-v', 'error', '-ss', `${atSeconds}`, '-i', `file:${video}`, ...jpeg], log.run);
  folder.write(rowFiles.poster, stdout);
  return rowFiles.poster;
}

async function produce({ folder, subject, options }: RowPlan, log: RunLog) {
  const output = options.output && folder.path(options.output);
  if (subject.kind === 'template') {
    // Footage is cached by its props, so the template's cache would only fill up with every row's video.
    const call = { ...options, output: output ?? folder.path(projectFiles.mp4), cache: false, ...log.run };
    const rendered = await renderWith({ ...call, input: displayPath(subject.template) }, log.shared);
    return { ...rendered, shown: rendered.output, isFinal: true };
  }
  const made = await makeWith({ ...options, output, input: folder.root, ...log.run }, log.shared, {
    folder,
    ...subject,
  });
  const { usage, fallbacks, scenes } = made.report;
  const errors = scenes.flatMap(({ findings }) => findings).filter(({ severity }) => severity === 'error').length;
  if (errors > 0) {
    const count = errors === 1 ? 'an error' : `${errors} errors`;
    log.warn(`The check found ${count} in the picture. See: scenewright check ${shellPath(folder.root)}`);
  }
  return {
    ...made,
    title: folder.read(projectFiles.video, videoSchema)?.title,
    costUsd: usage?.total.costUsd ?? undefined,
    shown: made.output && folder.path(projectFiles.mp4),
    // What stands in for a model's work may be tried again.
    isFinal: fallbacks.length === 0,
  };
}

/** Makes one row, going on from whatever its folder holds. */
export async function makeRow(plan: RowPlan, log: RunLog): Promise<RowResult> {
  const { folder, identity, subject, options, request } = plan;
  const before = readRowState(folder);
  const given = namesOf(options);
  if (before && before.kind !== 'template') {
    if (subject.kind === 'template' && folder.isProject) {
      const message = `${folder.name()} is a project made from a ${before.kind}, and the template's video would replace its own. Rename the row, or delete the folder.`;
      throw new ScenewrightError('folder-in-use', message);
    }
    forgetOptions(
      folder,
      before.given.filter((name) => !given.some((kept) => kept === name)),
    );
  }
  const state = { identity, kind: subject.kind, given };
  writeRowState(folder, state);
  const { output, shown, durationMs, isFinal, ...rest } = await produce(plan, log);
  const result: RowResult = {
    ...('title' in rest && { title: rest.title, costUsd: rest.costUsd }),
    output: output && basename(output),
    poster: shown ? await savePoster(folder, shown, durationMs ?? 0, log) : undefined,
    durationMs,
    warnings: warningsOf(log),
  };
  if (isFinal) writeRowState(folder, { ...state, done: { request, contents: hashContents(folder), result } });
  return result;
}
