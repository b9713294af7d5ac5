import { accessSync, constants } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { InputError } from '../../formats/errors.ts';
import { displayPath, isSameFile, statIfPresent } from './paths.ts';

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function refuse(path: string, reason: string): never {
  const file = displayPath(path);
  throw new InputError('unwritable-output', `Cannot write ${file}: ${reason}`, { file });
}

/** Throws unless files can be written in `folder`, once its missing parents are created. */
export function checkFolder(folder: string, wanted: string = folder): void {
  let existing = folder;
  while (!statIfPresent(existing) && dirname(existing) !== existing) existing = dirname(existing);
  const name = displayPath(existing);
  if (!statIfPresent(existing)?.isDirectory()) refuse(wanted, `${name} is a file, not a folder. Choose another path.`);
  if (!isWritable(existing)) refuse(wanted, `you have no permission to write in ${name}. Choose another folder.`);
}

/** The absolute path of an output, or an error before any work is spent on it. Nothing is created. */
export function checkOutput(output: string, extension: '.mp4' | '.png', input: string): string {
  const path = resolve(output);
  const existing = statIfPresent(path);
  if (existing?.isDirectory() || /[\\/]$/.test(output)) {
    refuse(path, `it is a folder. Give a file name that ends in ${extension}.`);
  }
  if (isSameFile(path, input)) refuse(path, 'it is the input. Choose another name.');
  if (extname(path).toLowerCase() !== extension) {
    const file = displayPath(path);
    const message = `Cannot write ${file}: the only format is ${extension}. Give a file name that ends in ${extension}.`;
    throw new InputError('unknown-format', message, { file });
  }
  if (existing && !(existing.isFile() && isWritable(path))) refuse(path, 'it is read-only. Choose another name.');
  checkFolder(dirname(path), path);
  return path;
}
