import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hashContent, hashData } from './hash.ts';

const codeRoot = fileURLToPath(new URL('../..', import.meta.url));

/** Identifies our own code in these folders without loading it, so that what it made is made again after an update. */
export function hashCode(...folders: string[]): string {
  const files = folders.flatMap((folder) =>
    readdirSync(join(codeRoot, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /(?<!\.d|\.test)\.(js|ts|json)$/.test(name))
      .sort()
      .map((name) => join(codeRoot, folder, name)),
  );
  return hashData(files.map((file) => hashContent(readFileSync(file, 'utf8'))));
}
