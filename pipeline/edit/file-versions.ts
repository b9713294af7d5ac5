import { hashFile } from '../project/project.ts';
import { projectFiles } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';

/** The hash of each file that both the user and an edit may write. */
export function fileVersions(folder: ProjectFolder): Record<string, string> {
  const { script, direction, video } = projectFiles;
  const ofScenes = [...folder.list('design'), ...folder.list('scenes')].filter((file) => /\d\.(json|tsx)$/.test(file));
  return Object.fromEntries(
    [script, direction, video, ...ofScenes].flatMap((file) => {
      const hash = hashFile(folder, file);
      return hash ? [[file, hash]] : [];
    }),
  );
}
