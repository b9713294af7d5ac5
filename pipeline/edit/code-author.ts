import type { Ledger } from '../../formats/ledger.ts';
import type { SceneReport } from '../../formats/report.ts';
import { hashFile } from '../project/project.ts';
import type { ProjectFolder } from '../project/project-folder.ts';

/** Who wrote a scene's file as it is now. Only the compiler's can be made again at no loss. */
export function codeAuthor(folder: ProjectFolder, ledger: Ledger, file: string): SceneReport['author'] {
  const hash = hashFile(folder, file);
  if (hash === undefined) return 'compiler';
  const written = ledger.files[file]?.written.find((version) => version.hash === hash);
  return written ? (written.author ?? 'compiler') : 'user';
}
