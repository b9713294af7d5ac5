import { readdirSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { InputError } from '../../formats/errors.ts';
import { nearestName } from '../../formats/nearest-name.ts';
import { statIfPresent } from './paths.ts';

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The existing path that was probably meant, allowing a slip in any of its parts or another extension. */
export function nearestPath(path: string): string | undefined {
  if (statIfPresent(path)) return path;
  const folder = dirname(path) === path ? undefined : nearestPath(dirname(path));
  if (folder === undefined) return undefined;
  const names = namesIn(folder);
  const name = nearestName(basename(path), names) ?? names.find((other) => parse(other).name === parse(path).name);
  return name === undefined ? undefined : join(folder, name);
}

/** `advice` is for a path that starts somewhere other than the current folder. */
export function missingFile(path: string, advice = 'Check the name and the current folder.'): InputError {
  const nearest = nearestPath(path);
  const hint = nearest ? `Did you mean ${nearest}?` : advice;
  return new InputError('missing-file', `${path} does not exist. ${hint}`, { file: path });
}
