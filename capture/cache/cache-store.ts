import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { digestFile, digestOf } from '../files/digest.ts';
import { clearPartialFiles, namingPath, partialName, writeThenRename } from '../files/scratch.ts';

export interface CacheEntry<Facts> {
  /** The file with the entry's bytes. */
  path: string;
  digest: string;
  facts: Facts;
}

const ENTRY_NAME = /^([0-9a-f]{32})\.(bin|json)$/;
const LEASE = 'lease';

/** Files by key, each with some facts about it. An entry that is damaged in any way counts as absent. */
export class CacheStore {
  private readonly used = new Set<string>();

  constructor(private readonly folder: string) {}

  async get<Facts>(key: string): Promise<CacheEntry<Facts> | undefined> {
    const path = join(this.folder, `${key}.bin`);
    try {
      const { digest, facts, seal } = JSON.parse(await readFile(join(this.folder, `${key}.json`), 'utf8'));
      if (seal !== digestOf([digest, facts]) || digest !== (await digestFile(path))) return undefined;
      this.used.add(key);
      return { path, digest, facts };
    } catch {
      return undefined;
    }
  }

  put<Facts>(key: string, bytes: Uint8Array | string, facts: Facts): Promise<CacheEntry<Facts>> {
    return this.produce(async (path) => {
      await writeFile(path, bytes);
      return { key, facts };
    });
  }

  /** Stores a file whose key is known only once it has been written. */
  async produce<Facts>(write: (path: string) => Promise<{ key: string; facts: Facts }>): Promise<CacheEntry<Facts>> {
    await mkdir(this.folder, { recursive: true });
    const staged = partialName(join(this.folder, 'entry'));
    try {
      const { key, facts } = await write(staged);
      const digest = await digestFile(staged);
      const path = join(this.folder, `${key}.bin`);
      await rename(staged, path);
      const record = JSON.stringify({ digest, facts, seal: digestOf([digest, facts]) });
      await writeThenRename(join(this.folder, `${key}.json`), (partial) => writeFile(partial, record));
      this.used.add(key);
      return { path, digest, facts };
    } catch (error) {
      throw namingPath(error, this.folder);
    } finally {
      await rm(staged, { force: true });
    }
  }

  /** Clears what killed runs left, and keeps every other run from pruning until `work` ends. */
  async leased<Result>(work: () => Promise<Result>): Promise<Result> {
    await clearPartialFiles(this.folder);
    const lease = partialName(join(this.folder, LEASE));
    // A cache that can't be written can still be read, and nobody prunes it.
    await mkdir(this.folder, { recursive: true })
      .then(() => writeFile(lease, ''))
      .catch(() => {});
    try {
      return await work();
    } finally {
      await rm(lease, { force: true }).catch(() => {});
    }
  }

  /** Removes every entry that has not been read or written through this object, unless a run holds a lease. */
  async prune(): Promise<void> {
    await clearPartialFiles(this.folder);
    const names = await readdir(this.folder).catch(() => []);
    if (names.some((name) => name.startsWith(`.${LEASE}.`))) return;
    for (const name of names) {
      const key = ENTRY_NAME.exec(name)?.[1];
      if (key && !this.used.has(key)) await rm(join(this.folder, name), { force: true });
    }
  }
}
