import type { JobStore } from '../jobs/job-store.ts';
import { matchQueue } from '../jobs/match-queue.ts';
import { type Log, messageOf } from '../log.ts';
import { FinalFailure, type Queue, type Retry, type RunningTask } from '../queue.ts';
import { type Postage, postLetter } from './post-letter.ts';

/** The waits double from a second, and come to four and a half hours. */
const RETRY: Retry = { attempts: 15, backoffMs: 1000 };
const AT_ONCE = 16;

/** Sends the letters that jobs' records hold, until each is taken or given up. */
export class Deliveries {
  constructor(
    private readonly store: JobStore,
    private readonly queue: Queue,
    private readonly postage: Postage,
    private readonly log: Log,
  ) {}

  start(): void {
    this.queue.work((task) => this.attempt(task), { concurrency: AT_ONCE });
  }

  add(id: string): Promise<void> {
    return this.queue.add(id, RETRY);
  }

  match(): Promise<void> {
    const owed = () => this.store.where((job) => job.letter !== undefined).map(([id]) => id);
    return matchQueue(this.queue, owed, RETRY, (id, reason) => this.note(id, 'failed', reason));
  }

  close(): Promise<void> {
    return this.queue.close();
  }

  private async attempt({ id, attempt, signal }: RunningTask): Promise<void> {
    const letter = this.store.records.get(id)?.letter;
    if (!letter) return;
    try {
      await postLetter(letter, this.postage, signal);
    } catch (error) {
      const isLast = error instanceof FinalFailure || attempt >= RETRY.attempts;
      if (!signal.aborted) this.note(id, isLast ? 'failed' : 'pending', messageOf(error));
      throw error;
    }
    this.note(id, 'delivered');
  }

  private note(id: string, state: 'pending' | 'delivered' | 'failed', error?: string): void {
    const job = this.store.records.get(id);
    if (!job?.letter) return;
    const delivery = { state, attempts: (job.delivery?.attempts ?? 0) + 1, error };
    const over = state !== 'pending' && { letter: undefined, settledAt: new Date().toISOString() };
    this.store.records.set(id, { ...job, delivery, ...over });
    // The rest of a webhook's URL is often a secret.
    this.log(error ? 'warning' : 'info', 'webhook', { renderId: id, host: new URL(job.letter.url).host, ...delivery });
  }
}
