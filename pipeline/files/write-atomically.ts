import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { partialName } from '../../capture/files/scratch.ts';

export const TEMPORARY_NAME = /^\..+[.-][0-9a-f]{8}\.sw-tmp$/;

export function temporaryName(path: string): string {
  return partialName(path, 'sw-tmp');
}

/** The file has its old content or its new one at every moment. A file that already has the content is left alone. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  if (statSync(path, { throwIfNoEntry: false })?.size === bytes.length && readFileSync(path).equals(bytes)) return;
  mkdirSync(dirname(path), { recursive: true });
  const temporary = temporaryName(path);
  try {
    writeFileSync(temporary, bytes);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error instanceof Error ? Object.assign(error, { path }) : error;
  }
}
