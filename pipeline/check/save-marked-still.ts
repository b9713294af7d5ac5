import { projectFiles } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';

/** Keeps the project's `check.png` true: one from an earlier run would show faults that are gone. */
export function saveMarkedStill(folder: ProjectFolder, png: Uint8Array | undefined): void {
  if (png) folder.write(projectFiles.check, png);
  else folder.remove(projectFiles.check);
}
