import { randomUUID } from 'node:crypto';
import { Queue as BullQueue, type JobType } from 'bullmq';
import { DEFAULT_TAKEOVER_MS } from '../../pipeline/options/farm-options.ts';
import type { Queue, Retry, RunningTask, TaskStatus } from '../queue.ts';
import { RedisConsumer } from './redis-consumer.ts';
import { KEY_PREFIX, type RedisLink } from './redis-link.ts';

const OPEN: JobType[] = ['waiting', 'delayed', 'active'];
const STATES: Record<string, TaskStatus<unknown>['state']> = { active: 'running', completed: 'done', failed: 'failed' };

/** BullMQ's retries, as a job's options. */
export function retryOptions({ attempts, backoffMs }: Retry) {
  return { attempts, backoff: { type: 'exponential', delay: backoffMs } };
}

/** The queue on Redis, run by BullMQ. Any number of processes may have it open. Whoever opened the link closes it. */
export class RedisQueue<Data, Result = void> implements Queue<Data, Result> {
  private readonly queue: BullQueue;
  /** A set of the tasks that were cancelled while they ran, since BullMQ removes no job that a worker holds. */
  private readonly cancelled: string;
  private consumer?: RedisConsumer<Data, Result>;

  constructor(
    private readonly link: RedisLink,
    private readonly name: string,
    private readonly takeoverMs = DEFAULT_TAKEOVER_MS,
  ) {
    this.queue = new BullQueue(name, { connection: link.client, prefix: KEY_PREFIX });
    this.queue.on('error', () => {});
    this.cancelled = `${KEY_PREFIX}:cancelled:${name}`;
  }

  add(id: string, data: Data, retry: Retry = { attempts: 1, backoffMs: 0 }): Promise<boolean> {
    return this.link.ask(async () => {
      await this.forgetIfCancelled(id);
      // BullMQ doesn't say whether it knew the id. A name that only this call has shows whose job was kept.
      const name = randomUUID();
      await this.queue.add(name, data, { jobId: id, ...retryOptions(retry) });
      return ((await this.queue.getJob(id))?.name ?? name) === name;
    });
  }

  work(handler: (task: RunningTask<Data>) => Promise<Result>, { concurrency }: { concurrency: number }): void {
    this.consumer = new RedisConsumer(this.link, this.name, handler, {
      concurrency,
      takeoverMs: this.takeoverMs,
      isCancelled: (id) => this.isCancelled(id),
      onReleased: (id) => void this.forgetIfCancelled(id).catch(() => {}),
    });
  }

  get(id: string): Promise<TaskStatus<Result> | undefined> {
    return this.link.ask(async () => {
      // The state is read first, so that a finished task always comes with its result.
      const named = await this.queue.getJobState(id);
      const [job, isCancelled] = await Promise.all([this.queue.getJob(id), this.isCancelled(id)]);
      if (!job || isCancelled) return undefined;
      const state = STATES[named] ?? 'waiting';
      return {
        id,
        state,
        progress: state === 'running' ? Number(job.progress) : Number(state === 'done'),
        result: job.returnvalue ?? undefined,
        error: state === 'failed' ? job.failedReason : undefined,
      };
    });
  }

  async list(): Promise<TaskStatus<Result>[]> {
    const tasks = await Promise.all((await this.idsIn([...OPEN, 'completed', 'failed'])).map((id) => this.get(id)));
    return tasks.filter((task) => task !== undefined);
  }

  async count(): Promise<number> {
    return (await this.idsIn(OPEN)).length;
  }

  cancel(id: string): Promise<void> {
    return this.link.ask(async (client) => {
      await client.sadd(this.cancelled, id).finally(() => this.consumer?.abort(id));
      await this.forgetIfCancelled(id);
    });
  }

  async close({ drain = false } = {}): Promise<void> {
    const closing = this.consumer?.close();
    if (!drain) this.consumer?.handBack();
    await closing;
    await this.queue.close();
  }

  private idsIn(states: JobType[]): Promise<string[]> {
    return this.link.ask(async (client) => {
      const [ids, cancelled] = await Promise.all([
        this.queue.getRanges(states, 0, -1),
        client.smembers(this.cancelled),
      ]);
      return ids.filter((id) => !cancelled.includes(id));
    });
  }

  private async isCancelled(id: string): Promise<boolean> {
    return (await this.link.client.sismember(this.cancelled, id)) === 1;
  }

  private async forgetIfCancelled(id: string): Promise<void> {
    if ((await this.isCancelled(id)) && (await this.queue.remove(id))) await this.link.client.srem(this.cancelled, id);
  }
}
