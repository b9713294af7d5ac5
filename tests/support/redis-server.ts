import { spawnSync } from 'node:child_process';
import { describe } from 'vitest';
import { startRedis } from '../../evals/bench/redis-server.ts';
import { leftovers } from './leftovers.ts';
import { folderWith } from './scenes.ts';

const hasRedis = !spawnSync('redis-server', ['--version']).error;

/** `describe`, for tests that need Redis. Without it they are skipped, and the run says which. */
export function describeWithRedis(name: string, define: () => void): void {
  if (!hasRedis) process.stderr.write(`Skipped "${name}": it needs redis-server, which is not installed.\n`);
  describe.skipIf(!hasRedis)(name, define);
}

/** A Redis that is stopped after the test file. */
export async function redisForTests(settings: string[] = []) {
  const folder = folderWith({});
  const redis = await startRedis(folder, settings);
  leftovers.push(() => redis.kill());
  return { ...redis, folder };
}
