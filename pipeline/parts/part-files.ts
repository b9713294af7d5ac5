import { join, sep } from 'node:path';
import { shownPath } from '../../capture/bundle/scene-error.ts';
import { isReadableByScenes } from '../../capture/files/confine.ts';
import { statIfPresent } from '../files/paths.ts';

export { clearPartialFiles, writeThenRename } from '../../capture/files/scratch.ts';

/** Stands for the project's folder in a message, while it travels between machines. */
const PROJECT = '\0project\0';

/** Whether a scene that is recorded on this machine would be given the file. */
export function isSceneFile(root: string, file: string): boolean {
  return isReadableByScenes(root, file) && Boolean(statIfPresent(join(root, file))?.isFile());
}

function shownFolder(root: string): string {
  const shown = shownPath(root, '.');
  return shown && shown + sep;
}

/** Takes a worker's copy of the project out of the paths in a message. */
export function withoutRoot(message: string, root: string): string {
  return message.replaceAll(root + sep, PROJECT).replaceAll(shownFolder(root), PROJECT);
}

/** Puts the user's own folder in its place. */
export function withRoot(message: string, root: string): string {
  return message.replaceAll(PROJECT, () => shownFolder(root));
}
