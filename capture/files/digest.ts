import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import { isReadableByScenes } from './confine.ts';

const LENGTH = 32;

export function digestOf(value: unknown): string {
  const data = value instanceof Uint8Array ? value : JSON.stringify(value);
  return createHash('sha256').update(data).digest('hex').slice(0, LENGTH);
}

/** The digest of a file's bytes, or `missing`. */
export async function digestFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  try {
    for await (const chunk of createReadStream(path)) hash.update(chunk);
  } catch {
    return 'missing';
  }
  return hash.digest('hex').slice(0, LENGTH);
}

/** Project paths, each with the digest of what a scene would find there. */
export type FileDigests = Record<string, string>;

export async function digestProjectFiles(root: string, paths: Iterable<string>): Promise<FileDigests> {
  const digests: [string, string][] = [];
  for (const path of paths) {
    digests.push([path, isReadableByScenes(root, path) ? await digestFile(resolve(root, path)) : 'refused']);
  }
  return Object.fromEntries(digests);
}

export async function areUnchanged(root: string, digests: FileDigests): Promise<boolean> {
  const now = await digestProjectFiles(root, Object.keys(digests));
  return Object.entries(digests).every(([path, digest]) => now[path] === digest);
}
