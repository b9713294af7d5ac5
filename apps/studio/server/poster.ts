import { lstatSync } from 'node:fs';
import { projectFiles } from '../../../pipeline/project/project-files.ts';
import type { ProjectFolder } from '../../../pipeline/project/project-folder.ts';

const POSTER = `${projectFiles.cache}/poster.png`;

/** Keeps a picture for the list of projects. */
export function savePoster(folder: ProjectFolder, png: Uint8Array): void {
  try {
    folder.write(POSTER, png);
  } catch {
    // A read-only project is listed with its contact sheet, or with no picture.
  }
}

/** The path of a picture of the project, if it has one. A link may lead anywhere, so it doesn't count. */
export function findPoster(folder: ProjectFolder): string | undefined {
  const look = (file: string) => lstatSync(folder.path(file), { throwIfNoEntry: false });
  if (look(projectFiles.cache)?.isDirectory() && look(POSTER)?.isFile()) return folder.path(POSTER);
  return look(projectFiles.sheet)?.isFile() ? folder.path(projectFiles.sheet) : undefined;
}
