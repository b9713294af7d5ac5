import { ledgerSchema } from '../../formats/ledger.ts';
import type { Size } from '../../formats/video.ts';
import { hashData } from '../files/hash.ts';
import { hashFile } from './project.ts';
import { projectFiles } from './project-files.ts';
import type { ProjectFolder } from './project-folder.ts';

/** Edits that only `make` carries into the scenes, and that it has not seen yet. */
export function pendingEdits(folder: ProjectFolder, { width, height }: Size): string[] {
  const entries = Object.entries(folder.read(projectFiles.ledger, ledgerSchema)?.files ?? {});
  const edited = entries.flatMap(([file, { written, edited }]) => {
    if (file !== projectFiles.script && file !== projectFiles.direction && !file.startsWith('design/')) return [];
    const hash = hashFile(folder, file);
    return !hash || [...written, edited].some((version) => version?.hash === hash) ? [] : [file];
  });
  const isResized = entries.some(
    ([file, { written, edited }]) =>
      file.startsWith('scenes/') && !edited && written[0] && written[0].inputs.size !== hashData({ width, height }),
  );
  return isResized ? [...edited, `the size in ${projectFiles.video}`] : edited;
}
