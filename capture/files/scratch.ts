import { mkdtempSync } from 'node:fs';
import { readdir, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Temporary names carry their process's id, so that a later run can clear what a killed one left. */
async function clearLeftovers(folder: string, pattern: RegExp): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const pid = pattern.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) await rm(join(folder, name), { recursive: true, force: true }).catch(() => {});
  }
}

/** A new private folder for the system's temporary files. The caller removes it. */
export function makeScratchFolder(): string {
  void clearLeftovers(tmpdir(), /^scenewright-run-(\d+)-\w{6}$/);
  return mkdtempSync(join(tmpdir(), `scenewright-run-${process.pid}-`));
}

export function clearPartialFiles(folder: string): Promise<void> {
  return clearLeftovers(folder, /^\..*\.scenewright-(\d+)-\w{8}\.partial$/);
}

/** A temporary name beside `path`. */
export function partialName(path: string): string {
  const tag = `scenewright-${process.pid}-${crypto.randomUUID().slice(0, 8)}`;
  return join(dirname(path), `.${basename(path).slice(0, 40)}.${tag}.partial`);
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
  } finally {
    await rm(partial, { force: true });
  }
}
