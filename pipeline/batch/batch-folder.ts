import { type RowState, rowStateSchema } from '../../formats/batch.ts';
import { InputError } from '../../formats/errors.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { checkFolder } from '../files/check-output.ts';
import { isSameFile } from '../files/paths.ts';
import type { ProjectFolder } from '../project/project-folder.ts';

/** What a batch writes beside its rows' folders. */
export const batchFiles = { json: 'summary.json', csv: 'summary.csv', gallery: 'index.html' } as const;

/** What it adds to each of them. */
export const rowFiles = { state: 'row.json', poster: 'poster.jpg' } as const;

/** Throws unless the summary can go in `out` and replace nothing but an earlier one. */
export function checkBatchFolder(out: ProjectFolder, input: string): void {
  checkFolder(out.root);
  const present = Object.values(batchFiles).filter((file) => out.has(file));
  const refuse = (problem: string) =>
    new InputError('folder-in-use', `${out.name()} ${problem}. Give --out a new or empty folder.`);
  if (out.isProject) throw refuse('is a project');
  if (present.some((file) => isSameFile(out.path(file), input))) throw refuse('has the input where its summary goes');
  const isOurs = /"formatVersion"[\s\S]*"counts"/.test(out.text(batchFiles.json) ?? '');
  const hasRows = () => out.list('').some((name) => out.has(`${name}/${rowFiles.state}`));
  if (present.length > 0 && !isOurs && !hasRows()) throw refuse(`already has ${present.join(', ')}, and no batch`);
}

/** A damaged state costs only a pass over the project, which keeps its own record of what is made. */
export function readRowState(folder: ProjectFolder): RowState | undefined {
  try {
    return folder.read(rowFiles.state, rowStateSchema);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function writeRowState(folder: ProjectFolder, state: Omit<RowState, 'formatVersion'>): void {
  folder.write(rowFiles.state, formatStored({ formatVersion: FORMAT_VERSION, ...state }));
}
