import type { OptionValues } from './option.ts';
import { countOption, textOption, timeOption } from './option-kinds.ts';

export const DEFAULT_PATIENCE_MS = 60_000;
export const DEFAULT_TAKEOVER_MS = 20_000;
/** How many videos `serve` and `batch` have under way when workers record them. */
export const FARM_CONCURRENCY = 4;

/** Where the workers are. The addresses are judged when they are opened, so that no error quotes a password. */
export const farmOptions = {
  redis: textOption('--redis <url>', 'record on workers, through this Redis: redis://HOST:PORT', 'a redis:// address'),
  storage: textOption(
    '--storage <place>',
    'with --redis: a folder that every machine shares, or s3://BUCKET[/PREFIX]',
    'a folder or an s3:// address',
  ),
  s3Endpoint: textOption('--s3-endpoint <url>', "the address of the bucket's service", 'an https:// address'),
  s3Region: textOption('--s3-region <name>', "the bucket's region (default: us-east-1)", 'the name of a region'),
  patienceMs: timeOption(
    '--patience <seconds>',
    `how long a video waits for Redis, the storage or any worker to be there (default: ${DEFAULT_PATIENCE_MS / 1000})`,
    1,
  ),
};

export type FarmOptions = OptionValues<typeof farmOptions>;

const concurrency = countOption(
  '--concurrency <number>',
  'parts to record at once, each in its own browser (default: one for every two cores)',
  256,
);

const takeover = timeOption(
  '--takeover <seconds>',
  `how long this worker may be silent before others take its jobs (default: ${DEFAULT_TAKEOVER_MS / 1000})`,
  1,
);

export const workerOptions = {
  ...farmOptions,
  redis: { ...farmOptions.redis, description: 'the Redis to take jobs from: redis://HOST:PORT' },
  storage: { ...farmOptions.storage, description: 'a folder that every machine shares, or s3://BUCKET[/PREFIX]' },
  patienceMs: {
    ...farmOptions.patienceMs,
    description: `how long a job waits for the storage to be there (default: ${DEFAULT_PATIENCE_MS / 1000})`,
  },
  concurrency,
  takeoverMs: {
    ...takeover,
    expected: 'milliseconds, from 1000 up to 6 hours',
    expectedText: 'seconds, from 1 up to 6 hours',
    accepts: (value: unknown): value is number => takeover.accepts(value) && value >= 1000,
  },
};

export type WorkerOptions = OptionValues<typeof workerOptions>;

/** Parts a command's options into those for the farm and the rest. */
export function splitFarmOptions<Options extends FarmOptions>(options: Options) {
  const { redis, storage, s3Endpoint, s3Region, patienceMs, ...rest } = options;
  return [{ redis, storage, s3Endpoint, s3Region, patienceMs }, rest] as [FarmOptions, typeof rest];
}
