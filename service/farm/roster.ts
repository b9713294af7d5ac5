import { type WorkerCard, workerCardSchema } from '../../formats/farm.ts';
import { hashContent } from '../../pipeline/files/hash.ts';
import { Outage } from '../outage.ts';
import { KEY_PREFIX, type RedisLink } from '../redis/redis-link.ts';

const IDS = `${KEY_PREFIX}:workers`;
const cardKey = (id: string) => `${KEY_PREFIX}:worker:${id}`;

/** Workers that are alike form a pool. Each pool has a queue of its own, under this name, and a video goes to one. */
export function poolOf({ release, equipment }: WorkerCard): string {
  return `pool-${hashContent(`${release} ${equipment}`).slice(0, 12)}`;
}

/** The workers that are running. */
export class Roster {
  constructor(private readonly link: RedisLink) {}

  /** A worker that doesn't sign again within `lifeMs` is taken for dead. */
  async sign(id: string, card: WorkerCard, lifeMs: number): Promise<void> {
    await this.link.ask((redis) =>
      Promise.all([redis.set(cardKey(id), JSON.stringify(card), 'PX', Math.round(lifeMs)), redis.sadd(IDS, id)]),
    );
  }

  async leave(id: string): Promise<void> {
    await this.link.ask((redis) => Promise.all([redis.del(cardKey(id)), redis.srem(IDS, id)]));
  }

  cards(): Promise<WorkerCard[]> {
    return this.link.ask(async (redis) => {
      const ids = await redis.smembers(IDS);
      const texts = ids.length > 0 ? await redis.mget(ids.map(cardKey)) : [];
      const dead = ids.filter((_, index) => !texts[index]);
      if (dead.length > 0) await redis.srem(IDS, dead);
      return texts.flatMap((text) => (text && workerCardSchema.safeParse(JSON.parse(text)).data) || []);
    });
  }
}

function describe(cards: WorkerCard[]): string {
  const kinds = cards.map(({ name, release, equipment }) => `${name} has Scenewright ${release} and ${equipment}`);
  return kinds.slice(0, 3).join('; ') + (kinds.length > 3 ? `; and ${kinds.length - 3} more` : '');
}

/** The largest pool that runs `release`, and a warning if that leaves workers out. Throws an `Outage` if there is none. */
export function choosePool(cards: WorkerCard[], release: string, redis: string): { pool: string; warning?: string } {
  const taking = cards.filter(({ isDraining }) => !isDraining);
  const sizeOf = (card: WorkerCard) =>
    taking.reduce((sum, other) => sum + (poolOf(other) === poolOf(card) ? other.concurrency : 0), 0);
  const [chosen] = taking
    .filter((card) => card.release === release)
    .sort((a, b) => sizeOf(b) - sizeOf(a) || poolOf(a).localeCompare(poolOf(b)));
  if (!chosen && taking.length > 0) {
    const message = `No worker has Scenewright ${release}, as this machine does: ${describe(taking)}. Install one version everywhere.`;
    throw new Outage('no-worker', message);
  }
  if (!chosen) {
    const message = `No worker is running on ${redis}. Start one with "scenewright worker", and the same --redis and --storage.`;
    throw new Outage('no-worker', message);
  }
  const pool = poolOf(chosen);
  const others = taking.filter((card) => poolOf(card) !== pool);
  if (others.length === 0) return { pool };
  const used = `Only the workers with Scenewright ${release} and ${chosen.equipment} record this video`;
  return { pool, warning: `${used}, since parts from others might not match: ${describe(others)}.` };
}
