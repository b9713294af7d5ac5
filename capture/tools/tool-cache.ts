import { accessSync, constants, lstatSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ScenewrightError } from '../../formats/errors.ts';
import { cacheHome, type Host } from './host.ts';

/** This user's folder for unpacked tools, created if need be. Containers often have no writable home, so the temporary folder stands in. */
export function toolCache(host: Host): string {
  const preferred = join(cacheHome(host), 'scenewright');
  if (prepare(preferred)) return preferred;

  const uid = process.getuid?.();
  const shared = join(tmpdir(), `scenewright-tools-${uid ?? 'user'}`);
  // Programs are run from here, so a folder that another user put there first will not do.
  if (prepare(shared) && (uid === undefined || lstatSync(shared).uid === uid)) return shared;
  throw new ScenewrightError(
    'unwritable-cache',
    `Neither ${preferred} nor ${shared} can be written. Set XDG_CACHE_HOME to a folder that you can write to.`,
  );
}

function prepare(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
