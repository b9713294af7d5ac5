import { join } from 'node:path';
import { isReadableByScenes } from '../../capture/files/confine.ts';
import { InputError } from '../../formats/errors.ts';
import { projectFiles } from './project-files.ts';
import { ProjectFolder } from './project-folder.ts';

/** Whether a name, which need not exist, means something visible directly in `root`, also after following links. */
function isNameIn(root: string, name: string): boolean {
  return !/[\\/:]|^\./.test(name) && isReadableByScenes(root, name);
}

/** The project that a stranger names. What is outside `root` gets the same answer as what does not exist. */
export function projectIn(root: string, name: string): ProjectFolder {
  const folder = new ProjectFolder(join(root, name));
  if (isNameIn(root, name) && folder.has(projectFiles.video)) return folder;
  throw new InputError(
    'unknown-project',
    `There is no project ${JSON.stringify(name)}. Give the name of a folder in the server's root that has a video.json.`,
  );
}

/** A style file may name any font or logo, so it must lie where only the operator writes: directly in `root`. */
export function confineStyle(root: string, name: string): void {
  if (isNameIn(root, name)) return;
  throw new InputError('unknown-style', "A style must be built in, or a .json file directly in the server's root.");
}
