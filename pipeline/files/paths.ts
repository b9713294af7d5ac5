import { realpathSync, type Stats, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';

/** A path as the user would type it: relative if it is under the current folder. */
export function displayPath(path: string): string {
  const near = relative(process.cwd(), path);
  return near.split(sep)[0] === '..' || isAbsolute(near) ? resolve(path) : near || '.';
}

/** A path ready to paste into a command. */
export function shellPath(path: string): string {
  const shown = displayPath(path).replace(/^-/, `.${sep}-`);
  if (sep === '\\') return /^[\w.\\:-]+$/.test(shown) ? shown : `"${shown}"`;
  if (/^[\w./:-]+$/.test(shown)) return shown;
  // A shell still acts on these between double quotes.
  return /[$`"\\!]/.test(shown) ? `'${shown.replaceAll("'", "'\\''")}'` : `"${shown}"`;
}

/** The form of a relative path in stored files. */
export function storedPath(from: string, to: string): string {
  return relative(from, to).split(sep).join('/');
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Undefined if nothing is there. */
export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'].includes(errorCode(error) ?? ''))
      return undefined;
    throw error;
  }
}

export function isSameFile(a: string, b: string): boolean {
  const real = (path: string) => (statIfPresent(path) ? realpathSync.native(path) : resolve(path));
  return real(a) === real(b);
}
