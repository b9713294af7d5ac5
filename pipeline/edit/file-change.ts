import { isDeepStrictEqual } from 'node:util';
import type { Ledger } from '../../formats/ledger.ts';
import { isModelMade, Project, readLedger } from '../project/project.ts';
import { projectFiles, sceneIndexOf } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import { RunLog } from '../run-log.ts';

/** A file that is absent has no bytes. */
export interface Snapshot {
  files: Map<string, Buffer | undefined>;
  ledger: Ledger;
}

/** The same files at two moments. */
export interface FileChange {
  from: Snapshot;
  to: Snapshot;
}

const isSame = (one?: Buffer, other?: Buffer) => (one && other ? one.equals(other) : one === other);

/** All that an edit can write. A revision's folder counts only while it has its record. */
export function takeSnapshot(folder: ProjectFolder): Snapshot {
  const { script, direction, video, assets, report } = projectFiles;
  const ofScenes = ['design', 'scenes', 'narration'].flatMap((name) => folder.list(name));
  const records = folder.list('revisions').map((revision) => `${revision}/revision.json`);
  const files = [
    script,
    direction,
    video,
    assets,
    report,
    ...ofScenes.filter((file) => sceneIndexOf(file) !== undefined),
    ...records,
  ];
  return { files: new Map(files.map((file) => [file, folder.bytes(file)])), ledger: readLedger(folder) };
}

/** What has changed since a snapshot, bar scenes' files that the user has saved meanwhile. `written` are the edit's own. */
export function changeSince(folder: ProjectFolder, before: Snapshot, written: string[]): FileChange {
  const after = takeSnapshot(folder);
  const project = new Project(folder, new RunLog());
  const mayBeUsers = (file: string) =>
    sceneIndexOf(file) !== undefined || file === projectFiles.script || file === projectFiles.direction;
  const changed = [...new Set([...before.files.keys(), ...after.files.keys()])]
    .filter((file) => !isSame(before.files.get(file), after.files.get(file)))
    .filter((file) => written.includes(file) || !mayBeUsers(file) || !project.isUsers(file));
  const only = ({ files, ledger }: Snapshot) => ({
    files: new Map(changed.map((file) => [file, files.get(file)])),
    ledger,
  });
  return { from: only(before), to: only(after) };
}

export const reversed = ({ from, to }: FileChange): FileChange => ({ from: to, to: from });

/** Files that are no longer as the change starts from, and that rules could not make again. */
export function filesInTheWay(folder: ProjectFolder, { from }: FileChange): string[] {
  const project = new Project(folder, new RunLog());
  return [...from.files.keys()].filter((file) => {
    if (file === projectFiles.report || isSame(folder.bytes(file), from.files.get(file))) return false;
    const made = sceneIndexOf(file) === undefined ? undefined : project.lastMade(file);
    return !made || (isModelMade(made.inputs) && made.author !== 'compiler');
  });
}

function carryFields(target: object, from: object, to: object): void {
  for (const name of Object.keys({ ...from, ...to })) {
    const value: unknown = Reflect.get(to, name);
    if (isDeepStrictEqual(Reflect.get(from, name), value)) continue;
    if (value === undefined) Reflect.deleteProperty(target, name);
    else Reflect.set(target, name, value);
  }
}

/** Writes the files as the change leaves them, and their part of the ledger. The caller holds the lock. */
export function applyChange(folder: ProjectFolder, { from, to }: FileChange): void {
  const project = new Project(folder, new RunLog());
  for (const [file, bytes] of to.files) {
    if (bytes) folder.write(file, bytes);
    else folder.remove(file);
  }
  carryFields(project.ledger.files, from.ledger.files, to.ledger.files);
  carryFields(project.ledger, { ...from.ledger, files: null }, { ...to.ledger, files: null });
  if (!isDeepStrictEqual(from.ledger, to.ledger)) project.saveLedger();
}
