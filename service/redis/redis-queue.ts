import { Queue as BullQueue, type JobType } from 'bullmq';
import { DEFAULT_TAKEOVER_MS } from '../../pipeline/options/farm-options.ts';
import type { Queue, Retry, TaskHandler, TaskStatus } from '../queue.ts';
import { RedisConsumer } from './redis-consumer.ts';
import { KEY_PREFIX, type RedisLink } from './redis-link.ts';

const LISTED: JobType[] = ['waiting', 'delayed', 'active', 'completed', 'failed'];
const STATES: Record<string, TaskStatus['state']> = { active: 'running', completed: 'done', failed: 'failed' };

/** BullMQ's retries, as a job's options. */
export function retryOptions({ attempts, backoffMs }: Retry) {
  return { attempts, backoff: { type: 'exponential', delay: backoffMs } };
}

/** The queue on Redis, run by BullMQ. Any number of processes may have it open. Whoever opened the link closes it. */
export class RedisQueue implements Queue {
  private readonly queue: BullQueue;
  /** A set of the tasks that were cancelled while they ran, since BullMQ removes no job that a worker holds. */
  private readonly cancelled: string;
  private consumer?: RedisConsumer<unknown>;

  constructor(
    private readonly link: RedisLink,
    private readonly name: string,
  ) {
    this.queue = new BullQueue(name, { connection: link.client, prefix: KEY_PREFIX });
    this.queue.on('error', () => {});
    this.cancelled = `${KEY_PREFIX}:cancelled:${name}`;
  }

  add(id: string, retry: Retry): Promise<void> {
    return this.link.ask(async () => {
      await this.forgetIfCancelled(id);
      await this.queue.add('task', {}, { jobId: id, ...retryOptions(retry) });
    });
  }

  work(handler: TaskHandler, { concurrency }: { concurrency: number }): void {
    this.consumer = new RedisConsumer(this.link, this.name, handler, {
      concurrency,
      takeoverMs: DEFAULT_TAKEOVER_MS,
      isCancelled: (id) => this.isCancelled(id),
      onReleased: (id) => void this.forgetIfCancelled(id).catch(() => {}),
    });
  }

  list(): Promise<TaskStatus[]> {
    return this.link.ask(async () => {
      const tasks = await Promise.all((await this.queue.getRanges(LISTED, 0, -1)).map((id) => this.statusOf(id)));
      return tasks.filter((task) => task !== undefined);
    });
  }

  cancel(id: string): Promise<void> {
    return this.link.ask(async (client) => {
      await client.sadd(this.cancelled, id).finally(() => this.consumer?.abort(id));
      await this.forgetIfCancelled(id);
    });
  }

  async close(): Promise<void> {
    const closing = this.consumer?.close();
    this.consumer?.handBack();
    await closing;
    await this.queue.close();
  }

  private async statusOf(id: string): Promise<TaskStatus | undefined> {
    // The state is read first, so that a failed task always comes with its reason.
    const state = STATES[await this.queue.getJobState(id)] ?? 'waiting';
    const [job, isCancelled] = await Promise.all([this.queue.getJob(id), this.isCancelled(id)]);
    if (!job || isCancelled) return undefined;
    return { id, state, error: state === 'failed' ? job.failedReason : undefined };
  }

  private async isCancelled(id: string): Promise<boolean> {
    return (await this.link.client.sismember(this.cancelled, id)) === 1;
  }

  private async forgetIfCancelled(id: string): Promise<void> {
    if ((await this.isCancelled(id)) && (await this.queue.remove(id))) await this.link.client.srem(this.cancelled, id);
  }
}
