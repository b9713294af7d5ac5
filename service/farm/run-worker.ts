import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { availableParallelism, hostname } from 'node:os';
import { ScenewrightError } from '../../formats/errors.ts';
import type { WorkerCard } from '../../formats/farm.ts';
import { DEFAULT_TAKEOVER_MS, type WorkerOptions } from '../../pipeline/options/farm-options.ts';
import { inspectEquipment, thisRelease } from '../../pipeline/parts/equipment.ts';
import { type Log, messageOf } from '../log.ts';
import type { RunningTask } from '../queue.ts';
import { RedisConsumer } from '../redis/redis-consumer.ts';
import { Board, type FarmJob } from './board.ts';
import { connectFarm, type FarmLinks } from './connect-farm.ts';
import { FarmJobRunner } from './farm-job-runner.ts';
import { poolOf, Roster } from './roster.ts';
import { sweepStorage } from './sweep-storage.ts';

const SWEEP_EVERY_MS = 15 * 60_000;
const SIGN_EVERY_MS = 1000;

export interface WorkerControl {
  /** Take no more jobs, and finish those in hand. */
  drain: AbortSignal;
  /** Hand the jobs back now. */
  signal?: AbortSignal;
  log: Log;
}

export interface WorkerTotals {
  parts: number;
  videos: number;
}

/** Keeps the worker's card in Redis, and logs when Redis goes and comes back. */
function stayListed({ redis }: FarmLinks, card: WorkerCard, lifeMs: number, { log }: WorkerControl) {
  const [roster, id] = [new Roster(redis), randomUUID()];
  let isAway = false;
  const sign = async () => {
    const fault = await roster.sign(id, card, Math.max(lifeMs, 3 * SIGN_EVERY_MS)).then(() => undefined, messageOf);
    if (fault && !isAway) log('warning', 'redis-away', { message: fault });
    if (!fault && isAway) log('info', 'redis-back');
    isAway = Boolean(fault);
  };
  const timer = setInterval(sign, SIGN_EVERY_MS);
  const leave = () => {
    clearInterval(timer);
    return roster.leave(id).catch(() => {});
  };
  return { sign, leave };
}

async function work(links: FarmLinks, options: WorkerOptions, control: WorkerControl): Promise<WorkerTotals> {
  const { log } = control;
  const { concurrency = Math.max(1, Math.floor(availableParallelism() / 2)), takeoverMs = DEFAULT_TAKEOVER_MS } =
    options;
  const equipment = await inspectEquipment();
  const about = { name: `${hostname()}:${process.pid}`, release: thisRelease(), equipment: equipment.description };
  const card = { ...about, concurrency, isDraining: false };
  const pool = poolOf(card);
  const runner = new FarmJobRunner(links, { name: card.name, pool }, (message) =>
    log('warning', 'notice', { message }),
  );
  const totals = { parts: 0, videos: 0 };
  const outdated = new AbortController();
  const handBack = AbortSignal.any([outdated.signal, ...(control.signal ? [control.signal] : [])]);
  const stop = AbortSignal.any([control.drain, handBack]);
  if (stop.aborted) return totals;

  const handle = async ({ attempt, signal }: RunningTask, job: FarmJob) => {
    if (await equipment.hasChanged()) outdated.abort();
    signal.throwIfAborted();
    const fields = { video: job.shelf, job: job.part === undefined ? 'join' : `part ${job.part}`, attempt };
    const startMs = performance.now();
    log('info', 'job-started', fields);
    try {
      await runner.run(job, signal);
    } catch (error) {
      if (signal.aborted) log('info', 'job-dropped', fields);
      else log('error', 'job-failed', { ...fields, message: messageOf(error) });
      throw error;
    }
    totals[job.part === undefined ? 'videos' : 'parts']++;
    log('info', 'job-done', { ...fields, durationMs: Math.round(performance.now() - startMs) });
  };
  const consumer = new RedisConsumer(links.redis, pool, handle, {
    concurrency,
    takeoverMs,
    isCancelled: async (_, job) => !(await new Board(links.redis, job).isOpen()),
    onFailed: (job, error) => runner.reportFailure(job, error),
  });
  handBack.addEventListener('abort', () => consumer.handBack());
  const closed = once(stop, 'abort').then(async () => {
    card.isDraining = true;
    log('info', handBack.aborted ? 'stopping' : 'draining');
    await consumer.close();
  });

  const sweep = () =>
    sweepStorage(links).then(
      (videos) => videos > 0 && log('info', 'swept', { videos }),
      (error) => log('warning', 'sweep-failed', { message: messageOf(error) }),
    );
  const sweeper = setInterval(sweep, SWEEP_EVERY_MS);
  const listing = stayListed(links, card, takeoverMs, control);
  await listing.sign();
  log('info', 'ready', { ...about, concurrency, redis: links.redis.name, storage: links.storage.name });
  await Promise.all([closed, sweep()]);
  clearInterval(sweeper);
  await Promise.all([listing.leave(), runner.close()]);
  if (!outdated.signal.aborted) return totals;
  const message = 'The browser or Scenewright was replaced while this worker ran. Its jobs went back. Start it again.';
  throw new ScenewrightError('worker-outdated', message);
}

/** Takes jobs until it is told to drain or stop. */
export async function runWorker(options: WorkerOptions & { redis: string }, control: WorkerControl) {
  const links = await connectFarm(options);
  try {
    return await work(links, options, control);
  } finally {
    links.close();
  }
}
