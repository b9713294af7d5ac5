import { accessSync, constants, rmSync, writeFileSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { clearPartialFiles } from '../../capture/files/scratch.ts';
import { InputError } from '../../formats/errors.ts';
import { displayPath, errorCode, isSameFile, statIfPresent } from './paths.ts';
import { temporaryName } from './write-atomically.ts';

/** Permissions don't tell for root or on a special file system, where a recursive mkdir can even loop forever. */
export function canCreateIn(folder: string): boolean {
  const probe = temporaryName(join(folder, 'probe'));
  try {
    writeFileSync(probe, '');
    rmSync(probe, { force: true });
    return true;
  } catch (error) {
    if (['ENOSPC', 'EDQUOT'].includes(errorCode(error) ?? '')) throw Object.assign(error as Error, { path: folder });
    return false;
  }
}

function isWritable(file: string): boolean {
  try {
    accessSync(file, constants.W_OK);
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
  if (!canCreateIn(existing)) refuse(wanted, `you cannot create files in ${name}. Choose another folder.`);
}

/** The absolute path of an output, or an error before any work is spent on it. What killed runs left beside it goes. */
export function checkOutput(output: string, extensions: string | string[], input: string): string {
  const allowed = [extensions].flat();
  const extension = allowed.join(', ').replace(/, (?=[^,]*$)/, ' or ');
  const path = resolve(output);
  const existing = statIfPresent(path);
  if (existing?.isDirectory() || /[\\/]$/.test(output)) {
    refuse(path, `it is a folder. Give a file name that ends in ${extension}.`);
  }
  if (isSameFile(path, input)) refuse(path, 'it is the input. Choose another name.');
  if (!allowed.includes(extname(path).toLowerCase())) {
    const file = displayPath(path);
    const reason = allowed.length === 1 ? `the only format is ${extension}` : 'its extension names no format';
    const message = `Cannot write ${file}: ${reason}. Give a file name that ends in ${extension}.`;
    throw new InputError('unknown-format', message, { file });
  }
  if (existing && !(existing.isFile() && isWritable(path))) refuse(path, 'it is read-only. Choose another name.');
  void clearPartialFiles(dirname(path));
  checkFolder(dirname(path), path);
  return path;
}
