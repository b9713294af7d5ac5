import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';

/** Hidden files hold keys and history (`.env`, `.git`), and no scene needs them. */
function isVisibleInside(root: string, path: string): boolean {
  const way = relative(root, path);
  return !isAbsolute(way) && !way.split(sep).some((part) => part.startsWith('.'));
}

/** Whether scene code may read this path, which need not exist: it is in the project, also after following links. */
export function isReadableByScenes(root: string, path: string): boolean {
  if (path.includes('\0') || !isVisibleInside(root, resolve(root, path))) return false;
  try {
    return isVisibleInside(realpathSync(root), realpathSync(resolve(root, path)));
  } catch {
    return true;
  }
}

/** A path as the project's own files and URLs write it. */
export function projectPath(root: string, path: string): string {
  return relative(root, path).split(sep).join('/');
}
