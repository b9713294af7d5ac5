import { type FarmOutcome, farmOutcomeSchema } from '../../formats/farm.ts';
import { KEY_PREFIX, type RedisLink } from '../redis/redis-link.ts';

/** How long a video outlives a submitter that has died. */
export const LEASE_MS = 30_000;

/** Never brings back a board that has gone, or writes on a later round's. */
const WRITE = `if redis.call('HGET', KEYS[1], 'round') ~= ARGV[1] then return 0 end
return redis.call(ARGV[2], KEYS[1], ARGV[3], ARGV[4])`;

/** A job of the farm: one part of a video, or with no `part`, its joining. */
export interface FarmJob {
  shelf: string;
  /** Counts how often the video has been queued. */
  round: number;
  part?: number;
}

export interface BoardState {
  frames: number;
  /** Project files that a scene is waiting for. */
  wanted: string[];
  outcome?: FarmOutcome;
}

/**
 * Where the submitter and the workers of one video tell each other things: a hash in Redis, which lasts only while the
 * submitter renews it. Workers drop a job whose board has gone, so cancelling and a submitter's death are one case.
 */
export class Board {
  private readonly key: string;
  private readonly round: string;

  constructor(
    private readonly link: RedisLink,
    { shelf, round }: FarmJob,
  ) {
    this.key = `${KEY_PREFIX}:board:${shelf}`;
    this.round = String(round);
  }

  async open(): Promise<void> {
    const { key, round } = this;
    const replies = await this.link.ask((redis) =>
      redis.multi().del(key).hset(key, { round }).pexpire(key, LEASE_MS).exec(),
    );
    const fault = replies?.find(([error]) => error)?.[0];
    if (fault) await this.link.ask(() => Promise.reject(fault));
  }

  async renew(): Promise<void> {
    await this.link.ask((redis) => redis.pexpire(this.key, LEASE_MS));
  }

  async close(): Promise<void> {
    await this.link.ask((redis) => redis.del(this.key));
  }

  /** Whether any round is under way. */
  async exists(): Promise<boolean> {
    return (await this.link.ask((redis) => redis.exists(this.key))) === 1;
  }

  /** Whether this round's jobs are still of use to anyone. */
  async isOpen(): Promise<boolean> {
    const [round, outcome] = await this.link.ask((redis) => redis.hmget(this.key, 'round', 'outcome'));
    return round === this.round && !outcome;
  }

  /** Undefined if the board has gone. */
  async read(): Promise<BoardState | undefined> {
    const { round, outcome, ...fields } = await this.link.ask((redis) => redis.hgetall(this.key));
    if (round !== this.round) return undefined;
    const state: BoardState = { frames: 0, wanted: [] };
    for (const [field, value] of Object.entries(fields)) {
      if (field.startsWith('frames:')) state.frames += Number(value);
      else if (value === 'wanted') state.wanted.push(field.slice('file:'.length));
    }
    return outcome ? { ...state, outcome: farmOutcomeSchema.parse(JSON.parse(outcome)) } : state;
  }

  setFrames(part: number, frames: number): Promise<void> {
    return this.write('HSET', `frames:${part}`, String(frames));
  }

  /** Asks for a project file, unless that has been done. Gives whether it is on the shelf, once the submitter has said. */
  async askFor(file: string): Promise<boolean | undefined> {
    await this.write('HSETNX', `file:${file}`, 'wanted');
    const answer = await this.link.ask((redis) => redis.hget(this.key, `file:${file}`));
    return answer === 'sent' || answer === 'absent' ? answer === 'sent' : undefined;
  }

  answer(file: string, isSent: boolean): Promise<void> {
    return this.write('HSET', `file:${file}`, isSent ? 'sent' : 'absent');
  }

  /** The first outcome stands. */
  finish(outcome: FarmOutcome): Promise<void> {
    return this.write('HSETNX', 'outcome', JSON.stringify(outcome));
  }

  private async write(command: 'HSET' | 'HSETNX', field: string, value: string): Promise<void> {
    await this.link.ask((redis) => redis.eval(WRITE, 1, this.key, this.round, command, field, value));
  }
}
