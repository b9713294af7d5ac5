import { FlowProducer, Queue } from 'bullmq';
import { KEY_PREFIX, type RedisLink } from '../redis/redis-link.ts';
import { retryOptions } from '../redis/redis-queue.ts';
import type { FarmJob } from './board.ts';

/** The outcome goes on the board, so a job that has ended leaves nothing in Redis. */
const JOB_OPTIONS = { ...retryOptions({ attempts: 3, backoffMs: 1000 }), removeOnComplete: true, removeOnFail: true };

const joinId = ({ shelf, round }: FarmJob) => `${shelf}-${round}`;

/** Each video as a BullMQ flow: a job for each part, and one that waits for them all. */
export class FarmFlows {
  private readonly producer: FlowProducer;

  constructor(private readonly link: RedisLink) {
    this.producer = new FlowProducer({ connection: link.client, prefix: KEY_PREFIX }).on('error', () => {});
  }

  /** Adding the same round twice adds it once. */
  async add(pool: string, video: FarmJob, parts: number): Promise<void> {
    const children = Array.from({ length: parts }, (_, part) => ({
      name: 'part',
      queueName: pool,
      data: { ...video, part },
      opts: { ...JOB_OPTIONS, jobId: `${joinId(video)}-${part}`, failParentOnFailure: true },
    }));
    const opts = { ...JOB_OPTIONS, jobId: joinId(video) };
    await this.link.ask(() => this.producer.add({ name: 'join', queueName: pool, data: video, opts, children }));
  }

  async has(pool: string, video: FarmJob): Promise<boolean> {
    return (await this.link.ask((redis) => redis.exists(`${KEY_PREFIX}:${pool}:${joinId(video)}`))) === 1;
  }

  /** Does nothing while a worker holds one of the jobs. The workers then drop them, as their board has gone. */
  async remove(pool: string, video: FarmJob): Promise<void> {
    // This also fails at once while Redis is away, where a new queue would wait for it without end.
    if (!(await this.has(pool, video))) return;
    const options = { connection: this.link.client, prefix: KEY_PREFIX, skipMetasUpdate: true };
    const queue = new Queue(pool, options).on('error', () => {});
    await this.link.ask(() => queue.remove(joinId(video), { removeChildren: true }).finally(() => queue.close()));
  }

  close(): Promise<void> {
    return this.producer.close();
  }
}
