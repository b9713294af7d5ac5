import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { SetupError, say } from './step.js';

// In a container a dead holder's process id is soon another's, so age also ends a lock.
const LONGEST_HOLD_MS = 20 * 60_000;

/**
 * Does `work` while no other process holds `file`, so that two first runs don't install over each other.
 * @param {string} file
 * @param {() => void | Promise<void>} work
 */
export async function withLock(file, work) {
  for (let waited = false; !take(file); waited = true) {
    if (!waited) say(`Waiting for another set-up to finish. If there is none, delete ${file}`);
    await setTimeout(200);
  }
  try {
    await work();
  } finally {
    rmSync(file, { force: true });
  }
}

/** @param {string} file */
function take(file) {
  try {
    mkdirSync(dirname(file), { recursive: true });
    if (isAbandoned(file)) rmSync(file, { force: true });
    writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
    if (code === 'EEXIST' && statSync(dirname(file)).isDirectory()) return false;
    throw new SetupError(`Scenewright must install and build in its own folder, but can't write there: ${message}`);
  }
}

/** @param {string} file */
function isAbandoned(file) {
  try {
    const holder = Number(readFileSync(file, 'utf8'));
    if (holder === process.pid || Date.now() - statSync(file).mtimeMs > LONGEST_HOLD_MS) return true;
    process.kill(holder, 0);
    return false;
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'ESRCH';
  }
}
