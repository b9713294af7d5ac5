import { mkdtempSync } from 'node:fs';
import { readdir, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { isRunning } from '../processes/process-facts.ts';

/** Temporary names carry their process's id, so that a later run can clear what a killed one left. */
async function clearLeftovers(folder: string, pattern: RegExp): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const pid = pattern.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) await rm(join(folder, name), { recursive: true, force: true }).catch(() => {});
  }
}

export function clearScratchFolders(): Promise<void> {
  return clearLeftovers(tmpdir(), /^scenewright-run-(\d+)-\w{6}$/);
}

/** A new private folder for the system's temporary files. The caller removes it. */
export function makeScratchFolder(): string {
  void clearScratchFolders();
  return mkdtempSync(join(tmpdir(), `scenewright-run-${process.pid}-`));
}

export function clearPartialFiles(folder: string): Promise<void> {
  return clearLeftovers(folder, /^\..*\.scenewright-(\d+)-\w{8}\.(?:partial|sw-tmp)$/);
}

/** A temporary name beside `path`. */
export function partialName(path: string, ending: 'partial' | 'sw-tmp' = 'partial'): string {
  const tag = `scenewright-${process.pid}-${crypto.randomUUID().slice(0, 8)}`;
  return join(dirname(path), `.${basename(path).replace(/^\.+/, '').slice(0, 40)}.${tag}.${ending}`);
}

/** A failed write says which call it was, but not on which file, and the user has to know which disk is full. */
export function namingPath(error: unknown, path: string): unknown {
  return error instanceof Error && 'syscall' in error && !('path' in error) ? Object.assign(error, { path }) : error;
}

/** Lets `write` fill a temporary file beside `path`, which gets its name only if that succeeds. */
export async function writeThenRename<Result>(
  path: string,
  write: (partial: string) => Promise<Result>,
): Promise<Result> {
  const partial = partialName(path);
  try {
    const result = await write(partial);
    await rename(partial, path);
    return result;
  } catch (error) {
    throw namingPath(error, path);
  } finally {
    await rm(partial, { force: true });
  }
}
