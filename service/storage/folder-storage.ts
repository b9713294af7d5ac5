import { createReadStream } from 'node:fs';
import { mkdir, open, readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { explainFailure } from '../../pipeline/files/explain-failure.ts';
import { errorCode, statIfPresent } from '../../pipeline/files/paths.ts';
import { pipeToFile } from '../../pipeline/files/pipe-to-file.ts';
import { writeThenRename } from '../../pipeline/parts/part-files.ts';
import { Outage } from '../outage.ts';
import type { Storage } from './storage.ts';

/** What a network file system says while its server is away. */
const AWAY = ['EIO', 'ESTALE', 'ETIMEDOUT', 'EHOSTDOWN', 'ENOTCONN'];

/** Storage in a folder that every machine has mounted. */
export class FolderStorage implements Storage {
  /** `name` is the folder's absolute path. */
  constructor(readonly name: string) {}

  upload(key: string, path: string, signal?: AbortSignal): Promise<void> {
    const stored = join(this.name, key);
    return this.explained(async () => {
      // Not recursive: a share that has been unmounted must not become a local folder.
      await mkdir(dirname(stored)).catch((error) => errorCode(error) === 'EEXIST' || Promise.reject(error));
      await writeThenRename(stored, (partial) => pipeToFile(createReadStream(path), partial, signal));
    });
  }

  download(key: string, path: string, signal?: AbortSignal): Promise<boolean> {
    return this.explained(async () => {
      const file = await open(join(this.name, key)).catch((error) =>
        errorCode(error) === 'ENOENT' && this.isThere() ? undefined : Promise.reject(error),
      );
      if (!file) return false;
      await writeThenRename(path, (partial) => pipeToFile(file.createReadStream(), partial, signal));
      return true;
    });
  }

  folders(prefix: string): Promise<string[]> {
    return this.explained(async () => (await readdir(this.name)).filter((name) => name.startsWith(prefix)));
  }

  removeFolder(folder: string): Promise<void> {
    return this.explained(() => rm(join(this.name, folder), { recursive: true, force: true, maxRetries: 5 }));
  }

  close(): void {}

  private isThere(): boolean {
    return Boolean(statIfPresent(this.name)?.isDirectory());
  }

  private async explained<Result>(action: () => Promise<Result>): Promise<Result> {
    try {
      return await action();
    } catch (error) {
      const code = errorCode(error) ?? '';
      if (!AWAY.includes(code) && this.isThere()) throw explainFailure(error);
      const message = `The storage folder ${this.name} can't be reached (${code}). Create it, or mount it.`;
      throw new Outage('storage-unreachable', message);
    }
  }
}
