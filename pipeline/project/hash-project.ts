import { hashBytesAt, hashData } from '../files/hash.ts';
import { statIfPresent } from '../files/paths.ts';
import { projectFiles } from './project-files.ts';
import type { ProjectFolder } from './project-folder.ts';

/** The judge's calls and requests, kept apart so that they don't count as the cost of the video. */
export const JUDGE_FOLDER = 'judge';

/** No scene is played from these. */
const RECORDS: string[] = [JUDGE_FOLDER, 'calls', projectFiles.ledger, projectFiles.report, projectFiles.check];

/** A hash of the project's files, but for hidden ones, its records and those named in `without`. */
export function hashProject(folder: ProjectFolder, without: string[] = []): string {
  const hashes = (file: string): string[] => {
    if (/(^|\/)(\.|node_modules$)/.test(file) || RECORDS.includes(file) || without.includes(file)) return [];
    if (statIfPresent(folder.path(file))?.isFile()) return [file, hashBytesAt(folder.path(file))];
    return folder.list(file).sort().flatMap(hashes);
  };
  return hashData(hashes(''));
}
