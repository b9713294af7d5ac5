import { readFileSync } from 'node:fs';
import { refuseLargeFile } from '../../capture/files/refuse-large-file.ts';

/** All of a file that the user may have made or changed. */
export function readLimited(path: string): Buffer {
  refuseLargeFile(path);
  return readFileSync(path);
}
