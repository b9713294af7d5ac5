import { rmSync } from 'node:fs';
import { directionSchema } from '../../formats/direction.ts';
import { InputError } from '../../formats/errors.ts';
import { ledgerSchema } from '../../formats/ledger.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import { type Revision, revisionSchema } from '../../formats/revision.ts';
import type { Project } from '../project/project.ts';
import { projectFiles, sceneFiles, sceneIndexOf } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import type { RunLog } from '../run-log.ts';

const inRevision = (number: number, file: string) => `revisions/${number}/${file}`;
const RECORD = 'revision.json';

/** A scene that carries something over changes with the one before it, so every scene's files are kept. */
function keptFiles(sceneCount: number): string[] {
  const scenes = Array.from({ length: sceneCount }, (_, index) => Object.values(sceneFiles(index)));
  return [projectFiles.script, projectFiles.direction, ...scenes.flat()];
}

/** The number of the newest revision, or 0, and its record. */
export function lastRevision(folder: ProjectFolder): { number: number; revision?: Revision } {
  const numbers = folder.list('revisions').map((path) => Number(/\/(\d+)$/.exec(path)?.[1] ?? 0));
  const number = Math.max(0, ...numbers.filter((each) => folder.has(inRevision(each, RECORD))));
  return { number, revision: folder.read(inRevision(number, RECORD), revisionSchema) };
}

/** Copies the project as it is before a revision. The record comes last, so that half a copy is never restored. */
export function saveVersion(folder: ProjectFolder, number: number, revision: Revision, sceneCount: number): void {
  rmSync(folder.path(inRevision(number, '')), { recursive: true, force: true });
  for (const file of [projectFiles.ledger, ...keptFiles(sceneCount)]) {
    const bytes = folder.bytes(file);
    if (bytes) folder.write(inRevision(number, file), bytes);
  }
  folder.write(inRevision(number, RECORD), formatStored(revision));
}

/** Goes back to before the newest revision. The user's edits to scenes that it didn't touch stay. */
export function restoreVersion(project: Project, log: RunLog): Revision {
  const { folder, ledger } = project;
  const { number, revision } = lastRevision(folder);
  if (!revision) throw new InputError('nothing-to-undo', `${folder.name()} has no revision to undo.`);
  const before = folder.read(inRevision(number, projectFiles.ledger), ledgerSchema) ?? ledgerSchema.parse({});
  const { scenes } = folder.require(inRevision(number, projectFiles.direction), directionSchema);
  for (const file of keptFiles(scenes.length)) {
    const bytes = folder.bytes(inRevision(number, file));
    const index = sceneIndexOf(file);
    const isUsers = project.isUsers(file);
    if (!bytes || (isUsers && index !== undefined && !revision.scenes.includes(index))) continue;
    if (!folder.bytes(file)?.equals(bytes)) {
      if (isUsers)
        log.info(`Restored ${folder.name(file)}. The version that it replaces is in ${project.backUp(file)}.`);
      folder.write(file, bytes);
    }
    ledger.files[file] = before.files[file] ?? { written: [] };
  }
  ledger.agents = before.agents;
  project.saveLedger();
  folder.remove(inRevision(number, RECORD));
  rmSync(folder.path(inRevision(number, '')), { recursive: true, force: true });
  return revision;
}
