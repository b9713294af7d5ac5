import { basename } from 'node:path';
import type { RowResult } from '../../formats/batch.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import { outputFormatOf } from '../../formats/output-format.ts';
import { videoSchema } from '../../formats/video.ts';
import { displayPath, shellPath } from '../files/paths.ts';
import { videoPoster } from '../files/video-poster.ts';
import { makeWith } from '../operations/make.ts';
import { renderWith } from '../operations/render.ts';
import { namesOf } from '../options/batch-options.ts';
import { hashProject } from '../project/hash-project.ts';
import type { Located } from '../project/locate-project.ts';
import { projectFiles } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import type { RunLog } from '../run-log.ts';
import { readRowState, rowFiles, writeRowState } from './batch-folder.ts';
import { forgetOptions } from './forget-options.ts';
import type { RowPlan } from './plan-row.ts';

interface Moment {
  video: string;
  atMs: number;
}

interface Produced extends Omit<RowResult, 'poster' | 'warnings'> {
  /** What the poster shows. */
  moment?: Moment;
  hasStandIns?: boolean;
}

const hashContents = (folder: ProjectFolder) => hashProject(folder, Object.values(rowFiles));

export const warningsOf = ({ notices }: RunLog) =>
  notices.flatMap(({ level, message }) => (level === 'warning' ? message : []));

/** What an earlier run made of this row, if neither the row nor its folder has changed since. */
export function finishedRow({ folder, request, options }: RowPlan): RowResult | undefined {
  const done = readRowState(folder)?.done;
  if (options.force || options.cache === false || done?.request !== request) return undefined;
  return done.contents === hashContents(folder) ? done.result : undefined;
}

async function savePoster(folder: ProjectFolder, { video, atMs }: Moment, log: RunLog): Promise<string | undefined> {
  if (/\.(gif|png)$/.test(outputFormatOf(video))) return undefined;
  try {
    folder.write(rowFiles.poster, await videoPoster(video, atMs, 'jpeg', log.run));
    return rowFiles.poster;
  } catch (error) {
    if (!(error instanceof ScenewrightError)) throw error;
    log.warn(`The gallery has no picture of this video. ${error.message}`);
    return undefined;
  }
}

async function renderTemplate({ folder, options }: RowPlan, template: string, log: RunLog): Promise<Produced> {
  // Footage is cached by its props, so the template's cache would only fill up with every row's video.
  const call = { ...options, output: folder.path(options.output ?? projectFiles.mp4), cache: false, ...log.run };
  const { output, durationMs } = await renderWith({ ...call, input: displayPath(template) }, log.shared);
  const moment = { video: output, atMs: Math.min(durationMs * 0.7, durationMs - 1000) };
  return { output: basename(output), durationMs, moment };
}

async function makeProject(
  { folder, options }: RowPlan,
  subject: Omit<Located, 'folder'>,
  log: RunLog,
): Promise<Produced> {
  const call = { ...options, output: options.output && folder.path(options.output), input: folder.root, ...log.run };
  const { output, durationMs, report } = await makeWith(call, log.shared, { ...subject, folder });
  const errors = report.scenes.flatMap(({ findings }) => findings).filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    const count = errors.length === 1 ? 'an error' : `${errors.length} errors`;
    log.warn(`The check found ${count} in the picture. See: scenewright check ${shellPath(folder.root)}`);
  }
  const { title, scenes = [] } = folder.read(projectFiles.video, videoSchema) ?? {};
  // A scene is fullest just before the next one starts.
  const atMs = (scenes[Math.ceil(scenes.length / 2)]?.startMs ?? durationMs ?? 0) - 1000;
  return {
    title,
    output: output && basename(output),
    durationMs,
    costUsd: report.usage?.total.costUsd ?? undefined,
    moment: output === undefined ? undefined : { video: folder.path(projectFiles.mp4), atMs },
    hasStandIns: report.fallbacks.length > 0,
  };
}

/** Makes one row, going on from whatever its folder holds. */
export async function makeRow(plan: RowPlan, log: RunLog): Promise<RowResult> {
  const { folder, identity, subject, options, request } = plan;
  const given: string[] = namesOf(options);
  forgetOptions(folder, readRowState(folder)?.given.filter((name) => !given.includes(name)) ?? []);
  writeRowState(folder, { identity, given });
  const { moment, hasStandIns, ...facts } = await (subject.kind === 'template'
    ? renderTemplate(plan, subject.template, log)
    : makeProject(plan, subject, log));
  const result = { ...facts, poster: moment && (await savePoster(folder, moment, log)), warnings: warningsOf(log) };
  // `make` tries again what stands in for a model's work, if the failure may have passed.
  if (hasStandIns) return result;
  writeRowState(folder, { identity, given, done: { request, contents: hashContents(folder), result } });
  return result;
}
