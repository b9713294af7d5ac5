import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, UnrecoverableError, WaitingError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { messageOf } from '../log.ts';
import { FinalFailure, MAX_TAKEOVERS, type RunningTask } from '../queue.ts';
import { KEY_PREFIX, type RedisLink } from './redis-link.ts';

const CANCEL_CHECK_MS = 500;
/** How long closing waits for Redis to take the last results. A job whose result it misses is taken over. */
const LAST_WORD_MS = 3000;

export interface ConsumerSettings<Data> {
  concurrency: number;
  /** How long this process may be silent before others take its tasks. */
  takeoverMs: number;
  /** Asked before a task starts, and again and again while it runs. */
  isCancelled(id: string, data: Data): Promise<boolean>;
  /** The task is no longer running here, and Redis knows. */
  onReleased?(id: string): void;
  /** The task has failed for good. Awaited before Redis is told. */
  onFailed?(data: Data, error: unknown): Promise<void>;
}

/** Runs the jobs of one BullMQ queue. BullMQ does the ordering, the retries and the takeovers. */
export class RedisConsumer<Data> {
  private readonly connection: Redis;
  private readonly worker: Worker<Data, void>;
  private readonly running = new Map<AbortController, { id: string; ended: Promise<unknown> }>();
  private readonly handingBack = new AbortController();

  constructor(
    link: RedisLink,
    name: string,
    private readonly handler: (task: RunningTask, data: Data) => Promise<void>,
    private readonly settings: ConsumerSettings<Data>,
  ) {
    const { concurrency, takeoverMs, onReleased } = settings;
    this.connection = link.connectWaiting();
    this.worker = new Worker(name, (job, token) => this.process(job, token), {
      connection: this.connection,
      prefix: KEY_PREFIX,
      concurrency,
      lockDuration: Math.round(takeoverMs),
      stalledInterval: Math.round(takeoverMs / 4),
      // They are counted in `attempt`, which can say what happened.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 1000,
    });
    // A lost connection is told by the link, and a lost lock is mended by a takeover.
    this.worker.on('error', () => {});
    this.worker.on('completed', ({ id = '' }) => onReleased?.(id));
    this.worker.on('failed', (job) => job?.id && onReleased?.(job.id));
  }

  /** Aborts a task if it is running here. */
  abort(id: string): void {
    for (const [stop, task] of this.running) if (task.id === id) stop.abort();
  }

  /** Aborts the running tasks, which then wait for the next worker. Call `close` first. */
  handBack(): void {
    this.handingBack.abort();
  }

  /** Takes no more tasks, and resolves when the running ones have ended. */
  async close(): Promise<void> {
    const closed = this.worker.close();
    do {
      await Promise.allSettled([...this.running.values()].map(({ ended }) => ended));
      await Promise.race([closed, sleep(LAST_WORD_MS, undefined, { ref: false })]);
    } while (this.running.size > 0);
    this.connection.disconnect();
  }

  private async process(job: Job<Data>, token: string | undefined): Promise<void> {
    const stop = new AbortController();
    // A task that Redis lost, or took for dead, can come back to the process that is still running it.
    const earlier = [...this.running.values()].filter(({ id }) => id === job.id).map(({ ended }) => ended);
    const ended = Promise.allSettled(earlier).then(() => this.attempt(job, stop));
    this.running.set(stop, { id: job.id ?? '', ended });
    try {
      return await ended.finally(() => this.running.delete(stop));
    } catch (error) {
      if (!(error instanceof WaitingError)) throw error;
      await job.moveToWait(token);
      throw error;
    }
  }

  private async attempt(job: Job<Data>, stop: AbortController): Promise<void> {
    const { id = '', data } = job;
    const attempt = job.attemptsMade + 1;
    const signal = AbortSignal.any([stop.signal, this.handingBack.signal]);
    const check = async () => {
      if (await this.settings.isCancelled(id, data).catch(() => false)) stop.abort();
    };
    const checker = setInterval(check, CANCEL_CHECK_MS);
    try {
      await check();
      signal.throwIfAborted();
      if (job.stalledCounter >= MAX_TAKEOVERS) {
        throw new FinalFailure(`Its worker died ${job.stalledCounter} times while running it.`);
      }
      await this.handler({ id, attempt, signal }, data);
    } catch (error) {
      if (stop.signal.aborted) return;
      if (signal.aborted) throw new WaitingError();
      const message = messageOf(error);
      if (!(error instanceof FinalFailure) && attempt < (job.opts.attempts ?? 1)) throw new Error(message);
      await this.settings.onFailed?.(data, error).catch(() => {});
      throw new UnrecoverableError(message);
    } finally {
      clearInterval(checker);
    }
  }
}
