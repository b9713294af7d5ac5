import { hostname } from 'node:os';
import type { Run } from '../../formats/progress.ts';
import { hashData } from '../../pipeline/files/hash.ts';
import type { RecordVideo } from '../../pipeline/operations/shared.ts';
import { thisRelease } from '../../pipeline/parts/equipment.ts';
import { planOrder } from '../../pipeline/parts/plan-order.ts';
import { patiently } from '../outage.ts';
import type { Queue } from '../queue.ts';
import { RedisQueue } from '../redis/redis-queue.ts';
import type { FarmLinks } from './connect-farm.ts';
import { FarmFlows } from './farm-flows.ts';
import { choosePool, poolOf, Roster } from './roster.ts';
import { patienceOf, Submission } from './submission.ts';

/** The workers, as `serve` and `batch` use them. */
export class Farm {
  private readonly release = thisRelease();
  private readonly flows: FarmFlows;
  private readonly roster: Roster;

  constructor(private readonly links: FarmLinks) {
    this.flows = new FarmFlows(links.redis);
    this.roster = new Roster(links.redis);
  }

  /** For `Shared.record`. */
  readonly record: RecordVideo = async (job, run) => {
    const { links, flows, findPool } = this;
    return new Submission({ links, flows, findPool }, job, await planOrder(job, run), run).record();
  };

  /** Waits for a worker that can take a video, and gives its pool. A video stays with a `current` one that has workers. */
  readonly findPool = (run: Run, current?: string): Promise<string> =>
    patiently(
      async () => {
        const cards = await this.roster.cards();
        if (current && cards.some((card) => poolOf(card) === current)) return current;
        const { pool, warning } = choosePool(cards, this.release, this.links.redis.name);
        if (warning) run.onProgress?.({ type: 'notice', level: 'warning', message: warning });
        return pool;
      },
      patienceOf(this.links, run),
    );

  /** A queue on the same Redis, for the server that owns this folder on this machine. Close it before the farm. */
  readonly openQueueOf = (folder: string): Queue =>
    new RedisQueue(this.links.redis, `server-${hashData([hostname(), folder])}`);

  /** Call it once every `record` has ended. */
  async close(): Promise<void> {
    await this.flows.close();
    this.links.close();
  }
}
