import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../../../formats/errors.ts';
import { videoSchema } from '../../../formats/video.ts';
import { missingFile } from '../../../pipeline/files/missing-file.ts';
import { statIfPresent } from '../../../pipeline/files/paths.ts';
import { openPlayable } from '../../../pipeline/project/open-playable.ts';
import { projectFiles } from '../../../pipeline/project/project-files.ts';
import { ProjectFolder } from '../../../pipeline/project/project-folder.ts';
import { RunLog } from '../../../pipeline/run-log.ts';
import type { PreviewSettings } from './preview-options.ts';

/** What a session shows. Paths are absolute. */
export interface Subject {
  id: string;
  /** What `render` would be given. */
  input: string;
  /** The one folder that is served. */
  root: string;
  /** Set for a whole project, and not for a scene that plays by itself. */
  folder?: ProjectFolder;
}

/** These are found in what the user typed. Anything else that is wrong can be mended with the studio open. */
const USAGE_ERRORS = ['not-a-scene', 'bad-option', 'wrong-shape', 'newer-format'];

export function projectSubject(root: string): Subject {
  return { id: basename(root), input: root, root, folder: new ProjectFolder(root) };
}

export function canBeOpened(folder: ProjectFolder): boolean {
  return folder.isProject || folder.has(projectFiles.script) || folder.has(projectFiles.brief);
}

/** False until `make` has got as far as the scenes. A `video.json` that can't be read is for its reader to report. */
export function hasTimeline(folder: ProjectFolder): boolean {
  try {
    return (folder.read(projectFiles.video, videoSchema)?.scenes.length ?? 0) > 0;
  } catch {
    return true;
  }
}

/** An edit would have rules make the scenes that are lacking, and an export would lack them. */
export function refuseUnfinished({ folder }: Subject): void {
  if (!folder || hasTimeline(folder)) return;
  throw new InputError('not-made', 'The video is unfinished. Choose Resume in the Scene tab first.');
}

/** Works out what `preview` was given, and refuses what could never play. */
export function locateSubject(input: string, settings: PreviewSettings): Subject {
  const stats = statIfPresent(input);
  if (!stats) throw missingFile(input);
  const path = resolve(input);
  const isProject = stats.isDirectory() || basename(path) === projectFiles.video;
  const around = new ProjectFolder(dirname(dirname(path)));
  const isInProject = basename(dirname(path)) === 'scenes' && around.has(projectFiles.video);
  const subject = isProject
    ? projectSubject(stats.isDirectory() ? path : dirname(path))
    : { id: basename(path), input: path, root: isInProject ? around.root : dirname(path) };
  if (subject.folder && !canBeOpened(subject.folder)) {
    const message = `${input} is not a project: it has no video.json or script.md. Give a project folder or a .tsx scene, or nothing to start a new video.`;
    throw new InputError('not-a-project', message, { file: input });
  }
  try {
    openPlayable(input, settings, new RunLog());
  } catch (error) {
    if (!(error instanceof InputError) || USAGE_ERRORS.includes(error.code)) throw error;
  }
  return subject;
}
