import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { hashContent } from '../files/hash.ts';
import { statIfPresent } from '../files/paths.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import type { Pack } from './read-packs.ts';

export interface InstalledFile {
  path: string;
  /** `kept` is a file that the user changed. `removed` is one that the skill no longer has. */
  status: 'added' | 'updated' | 'unchanged' | 'kept' | 'removed';
}

/** Holds the hash of each file as it was installed, which tells an old version from a user's edit. */
const RECORD = '.scenewright.json';
/** No part starts with a dot, so a record can't name anything outside its folder. */
const recordSchema = z.record(z.string().regex(/^\w[\w.-]*(\/\w[\w.-]*)*$/), z.string());

function readIfPresent(path: string): string | undefined {
  return statIfPresent(path) && readFileSync(path, 'utf8');
}

/** Without a readable record, every file that differs counts as the user's. */
function readRecord(path: string): Map<string, string> {
  const text = readIfPresent(path) ?? '{}';
  try {
    return new Map(Object.entries(recordSchema.parse(JSON.parse(text))));
  } catch {
    return new Map();
  }
}

/** Brings `dir/<name>` up to date with the pack, apart from the files that the user changed. */
export function installPack({ name, files }: Pack, dir: string): InstalledFile[] {
  const recordPath = join(dir, name, RECORD);
  const record = readRecord(recordPath);
  const install = (file: string, path: string): InstalledFile['status'] | undefined => {
    const [wanted, found] = [files.get(file), readIfPresent(path)];
    const foundHash = found === undefined ? undefined : hashContent(found);
    const wantedHash = wanted === undefined ? undefined : hashContent(wanted);
    if (foundHash && foundHash !== wantedHash && foundHash !== record.get(file)) return 'kept';
    if (wanted === undefined) {
      rmSync(path, { force: true });
      record.delete(file);
      return foundHash ? 'removed' : undefined;
    }
    if (foundHash !== wantedHash) writeAtomically(path, wanted);
    record.set(file, hashContent(wanted));
    if (!foundHash) return 'added';
    return foundHash === wantedHash ? 'unchanged' : 'updated';
  };
  const installed = [...new Set([...files.keys(), ...record.keys()])].flatMap((file) => {
    const path = join(dir, name, file);
    const status = install(file, path);
    return status ? [{ path, status }] : [];
  });
  writeAtomically(recordPath, `${JSON.stringify(Object.fromEntries(record), null, 2)}\n`);
  return installed;
}
