import { InputError } from '../../formats/errors.ts';
import { type FarmOptions, farmOptions, type WorkerOptions } from '../../pipeline/options/farm-options.ts';
import { loadOptional } from '../load-optional.ts';
import type { Farm } from './farm.ts';
import type { WorkerControl, WorkerTotals } from './run-worker.ts';

const withRedis = <Module>(load: () => Promise<Module>) => loadOptional(load, '--redis', ['bullmq', 'ioredis']);

/** The workers that the options name, or undefined without `--redis`. Only then are BullMQ and the rest loaded. */
export async function openFarm(options: FarmOptions): Promise<Farm | undefined> {
  const { redis } = options;
  if (redis === undefined) {
    const stray = Object.entries(farmOptions).find(([name]) => options[name as keyof FarmOptions] !== undefined);
    if (!stray) return undefined;
    throw new InputError('bad-option', `${stray[1].flag.split(' ')[0]} is for recording on workers. Give --redis too.`);
  }
  const [{ connectFarm }, { Farm }] = await withRedis(() =>
    Promise.all([import('./connect-farm.ts'), import('./farm.ts')]),
  );
  return new Farm(await connectFarm({ ...options, redis }));
}

/** Records for others until it is told to stop. */
export async function workOnFarm(options: WorkerOptions, control: WorkerControl): Promise<WorkerTotals> {
  const { redis } = options;
  if (redis === undefined) {
    const example = 'scenewright worker --redis redis://localhost:6379 --storage /mnt/shared';
    throw new InputError('bad-usage', `worker needs --redis and --storage. For example: ${example}`);
  }
  const { runWorker } = await withRedis(() => import('./run-worker.ts'));
  return runWorker({ ...options, redis }, control);
}
