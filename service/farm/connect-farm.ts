import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readEnvironment } from '../../pipeline/files/dot-env.ts';
import { withScratch } from '../../pipeline/files/with-scratch.ts';
import { DEFAULT_PATIENCE_MS, type FarmOptions } from '../../pipeline/options/farm-options.ts';
import { RedisLink } from '../redis/redis-link.ts';
import { openStorage } from '../storage/open-storage.ts';
import type { Storage } from '../storage/storage.ts';
import { newShelfName } from './shelf.ts';

/** All that submitters and workers share. */
export interface FarmLinks {
  redis: RedisLink;
  storage: Storage;
  patienceMs: number;
  close(): void;
}

function tryStorage(storage: Storage): Promise<void> {
  return withScratch(async (folder) => {
    const [shelf, path] = [newShelfName(), join(folder, 'probe')];
    await writeFile(path, 'probe');
    await storage.upload(`${shelf}/probe`, path);
    await storage.download(`${shelf}/probe`, path);
    await storage.removeFolder(shelf);
  });
}

/** Reaches Redis and the storage, so that a wrong setting shows at the start and not in the first video. */
export async function connectFarm(options: FarmOptions & { redis: string }): Promise<FarmLinks> {
  const env = readEnvironment();
  const storage = await openStorage(options, env);
  let redis: RedisLink | undefined;
  const close = () => {
    redis?.close();
    storage.close();
  };
  try {
    redis = await RedisLink.open(options.redis, env);
    await tryStorage(storage);
    return { redis, storage, patienceMs: options.patienceMs ?? DEFAULT_PATIENCE_MS, close };
  } catch (error) {
    close();
    throw error;
  }
}
