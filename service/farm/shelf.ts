import { randomBytes } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { z } from 'zod';
import { formatStored, parseStored } from '../../formats/parse-stored.ts';
import { hashContent } from '../../pipeline/files/hash.ts';
import { withScratch } from '../../pipeline/files/with-scratch.ts';
import { type Patience, patiently } from '../outage.ts';
import type { Storage } from '../storage/storage.ts';

export const SHELF_PREFIX = 'scenewright-';

/** What a shelf holds. Parts carry their pool, so that a video that moves to other workers takes none along. */
export const shelfFiles = {
  order: 'order.json',
  video: 'video.mp4',
  project: (file: string) => `file-${hashContent(file)}`,
  part: (pool: string, index: number) => `${pool}-${index}.h264`,
  partNote: (pool: string, index: number) => `${pool}-${index}.json`,
};

export function newShelfName(nowMs = Date.now()): string {
  return `${SHELF_PREFIX}${nowMs}-${randomBytes(8).toString('hex')}`;
}

/** When a shelf was made, or undefined for a folder that is not one. */
export function shelfTimeMs(name: string): number | undefined {
  const digits = /^scenewright-(\d+)-[\da-f]{16}$/.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** One video's folder in the storage. Its calls wait out an outage. */
export class Shelf {
  constructor(
    readonly storage: Storage,
    readonly name: string,
    private readonly patience: Patience,
  ) {}

  upload(file: string, path: string): Promise<void> {
    return patiently(() => this.storage.upload(`${this.name}/${file}`, path, this.patience.signal), this.patience);
  }

  download(file: string, path: string): Promise<boolean> {
    return patiently(() => this.storage.download(`${this.name}/${file}`, path, this.patience.signal), this.patience);
  }

  write(file: string, data: object): Promise<void> {
    return withScratch(async (folder) => {
      await writeFile(join(folder, file), formatStored(data));
      await this.upload(file, join(folder, file));
    });
  }

  read<Schema extends z.ZodType>(file: string, schema: Schema): Promise<z.output<Schema> | undefined> {
    return withScratch(async (folder) => {
      if (!(await this.download(file, join(folder, file)))) return undefined;
      return parseStored(schema, await readFile(join(folder, file), 'utf8'), file);
    });
  }
}
