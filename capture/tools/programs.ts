import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../formats/errors.ts';
import { type Host, placesOnPath } from './host.ts';

/** Where a tool came from: an environment variable, the machine, or an optional npm package. */
export type ToolSource = 'setting' | 'system' | 'npm';

/** Whether `path` is a file that this user may run. */
export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The programs that exist among `candidates`, in order. Where a `*` matches several versions, the newest is first. */
export function existingPrograms(candidates: string[]): string[] {
  return candidates.flatMap(expandStars).filter(isProgram);
}

function expandStars(pattern: string): string[] {
  if (!pattern.includes('*')) return [pattern];
  const [prefix = '', suffix] = basename(pattern).split('*');
  return expandStars(dirname(pattern)).flatMap((folder) => {
    if (suffix === undefined) return [join(folder, prefix)];
    return namesIn(folder)
      .filter((name) => name.startsWith(prefix) && name.endsWith(suffix))
      .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
      .map((name) => join(folder, name));
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The program that an environment variable names, by its path or its name on PATH. A wrong value is an error. */
export function programFromSetting(host: Host, variable: string): string | undefined {
  const value = host.env[variable];
  if (!value) return undefined;
  const path = resolve(value);
  const [found] = [path, ...(value === basename(value) ? placesOnPath(host, [value]) : [])].filter(isProgram);
  if (found) return found;
  let fault = 'does not exist';
  if (existsSync(path)) fault = statSync(path).isDirectory() ? 'is a folder, not a program' : 'is not executable';
  throw new InputError(
    'bad-setting',
    `${variable} is set to "${value}", which ${fault}. Set it to the program's full path, or unset it.`,
  );
}

/** A short name that changes when the file is replaced, without reading the file. */
export function identify(path: string): string {
  const { size, mtimeMs } = statSync(path);
  return createHash('sha256')
    .update(JSON.stringify([realpathSync(path), size, mtimeMs]))
    .digest('hex')
    .slice(0, 16);
}
