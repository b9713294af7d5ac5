import { mkdirSync, rmdirSync, rmSync, utimes, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { z } from 'zod';
import { isRunning, processFacts } from '../../capture/processes/process-facts.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import { errorCode, statIfPresent } from '../files/paths.ts';
import { projectFiles } from './project-files.ts';
import type { ProjectFolder } from './project-folder.ts';

const HEARTBEAT_MS = 5000;
/** A holder that can't be asked after, such as one on another machine, is dead once it misses this many beats. */
const SILENCE_MS = 6 * HEARTBEAT_MS;

const holderSchema = z.object({ pid: z.int().positive(), host: z.string(), started: z.string().optional() });
type Holder = z.infer<typeof holderSchema>;

function isAlive({ pid, started }: Holder): boolean {
  return isRunning(pid) && (processFacts(pid)?.started ?? started) === started;
}

function readHolder(text: string): Holder | undefined {
  try {
    return holderSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function clearDeadLock(folder: ProjectFolder): void {
  const text = folder.text(projectFiles.lock);
  if (text === undefined) return;
  const holder = readHolder(text);
  const silentMs = Date.now() - (statIfPresent(folder.path(projectFiles.lock))?.mtimeMs ?? 0);
  if (holder?.host === hostname() ? isAlive(holder) : silentMs < SILENCE_MS) {
    const who = holder ? ` (process ${holder.pid} on ${holder.host})` : '';
    throw new ScenewrightError(
      'project-busy',
      `Another run${who} is writing ${folder.name()}. Wait for it to end, or stop it, and run again.`,
    );
  }
  // Another run may have cleared the lock and taken it meanwhile.
  if (folder.text(projectFiles.lock) === text) folder.remove(projectFiles.lock);
}

function removeEmptyFolders(deepest: string, highest: string): void {
  try {
    for (let folder = deepest; folder.length >= highest.length; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // It has content, so it and its parents stay.
  }
}

/** Makes this run the project's one writer. Returns the release, which also takes back folders that stayed empty. */
export function lockProject(folder: ProjectFolder): () => void {
  const path = folder.path(projectFiles.lock);
  const created = mkdirSync(dirname(path), { recursive: true });
  const holder: Holder = { pid: process.pid, host: hostname(), started: processFacts(process.pid)?.started };
  for (;;) {
    try {
      writeFileSync(path, JSON.stringify(holder), { flag: 'wx' });
      break;
    } catch (error) {
      // On a full disk the file is made and stays empty, and would pass for another run's.
      if ((error as NodeJS.ErrnoException).syscall === 'write') rmSync(path, { force: true });
      if (errorCode(error) !== 'EEXIST' || !folder.has(projectFiles.lock)) throw error;
      clearDeadLock(folder);
    }
  }
  const heartbeat = setInterval(() => utimes(path, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    folder.remove(projectFiles.lock);
    if (created) removeEmptyFolders(dirname(path), created);
  };
}
