import { randomUUID } from 'node:crypto';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import type { Job, JobRequest, JobResult } from '../../formats/job.ts';
import type { Work } from '../../formats/job-request.ts';
import type { Run } from '../../formats/progress.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { formatSeconds } from '../../pipeline/timeline/align-timeline.ts';
import { type Log, messageOf } from '../log.ts';
import type { Queue, Retry, RunningTask } from '../queue.ts';
import type { Deliveries } from '../webhooks/deliveries.ts';
import { writeLetter } from '../webhooks/write-letter.ts';
import type { Folders, JobPlaces, JobStore } from './job-store.ts';
import { matchQueue } from './match-queue.ts';
import { progressOf } from './progress-of.ts';
import { withoutFolders } from './without-folders.ts';

const RETRY: Retry = { attempts: 4, backoffMs: 1000 };
/** A dead server's job process may hold a project for a moment longer. */
const PASSING_FAULTS = ['process-died', 'project-busy'];

/** Does one try of a job. */
export type RunJob = (job: { id: string; work: Work; places: JobPlaces }, run: Run) => Promise<JobResult>;

export interface JobSettings extends Folders {
  concurrency: number;
  /** How many jobs may be waiting or running. */
  maxQueue: number;
  timeoutMs: number;
  expireMs: number;
  /** The path at which a job's video is served. */
  videoPath(id: string): string;
}

export interface Activity {
  progress: number;
  stage?: string;
}

type Ending = Pick<Job, 'state' | 'result' | 'error'>;

/** Takes jobs from acceptance to expiry. */
export class JobService {
  private readonly running = new Map<string, Activity>();
  private lastOrder: number;

  constructor(
    readonly store: JobStore,
    private readonly parts: { queue: Queue; deliveries: Deliveries; runJob: RunJob; log: Log },
    private readonly settings: JobSettings,
  ) {
    this.lastOrder = store.records.entries().reduce((last, [, { order }]) => Math.max(last, order), 0);
  }

  start(): void {
    this.parts.queue.work((task) => this.attempt(task), { concurrency: this.settings.concurrency });
    this.parts.deliveries.start();
  }

  /** Running jobs stop, and wait for the next start. */
  async close(): Promise<void> {
    await Promise.all([this.parts.queue.close(), this.parts.deliveries.close()]);
  }

  activityOf(id: string): Activity | undefined {
    return this.running.get(id);
  }

  /** The ids of the jobs that are waiting or running, oldest first. */
  open(): string[] {
    const jobs = this.store.where(({ state }) => state === 'open');
    return jobs.sort(([, a], [, b]) => a.order - b.order).map(([id]) => id);
  }

  /** The job that an earlier request with this key began. */
  findRepeat({ key, requestHash }: NonNullable<Job['idempotency']>): string | undefined {
    const [id, job] = this.store.where(({ idempotency }) => idempotency?.key === key)[0] ?? [];
    if (!job || job.idempotency?.requestHash === requestHash) return id;
    throw new InputError('key-reused', 'This Idempotency-Key came with a different request before. Use a new key.');
  }

  /** Nothing is awaited, so requests that come together can't all take the last place. */
  submit(request: JobRequest, idempotency?: Job['idempotency']): string {
    const { maxQueue } = this.settings;
    if (this.open().length >= maxQueue) {
      throw new InputError('queue-full', `The queue is at its limit of ${maxQueue}. Try again when a job has ended.`);
    }
    const id = randomUUID();
    const { work } = request;
    const about = { kind: work.kind, project: work.kind === 'render' ? work.id : id };
    const stamps = { order: ++this.lastOrder, createdAt: new Date().toISOString() };
    const job: Job = { formatVersion: FORMAT_VERSION, ...about, ...stamps, state: 'open', idempotency, request };
    this.store.records.set(id, job);
    this.parts.log('info', 'job-accepted', { renderId: id, ...about });
    this.meanwhile(this.parts.queue.add(id, RETRY));
    return id;
  }

  cancel(id: string): void {
    const state = this.store.records.get(id)?.state;
    if (state === 'done' || state === 'failed') {
      throw new InputError('already-ended', 'The job has already ended, so there is nothing to cancel.');
    }
    this.end(id, { state: 'cancelled', error: { code: 'cancelled', message: 'The job was cancelled.' } });
    this.meanwhile(this.parts.queue.cancel(id));
  }

  expiryOf({ settledAt }: Job): number {
    return settledAt ? Date.parse(settledAt) + this.settings.expireMs : Infinity;
  }

  /** Removes what has expired, and brings the queues into line with the records. */
  async tidy(): Promise<void> {
    const { queue, deliveries, log } = this.parts;
    for (const [id, job] of this.store.where((each) => this.expiryOf(each) <= Date.now())) {
      if (this.running.has(id)) continue;
      await this.store.forget(id, job).then(
        () => log('info', 'job-expired', { renderId: id }),
        (error) => log('error', 'fault', { renderId: id, message: messageOf(error) }),
      );
    }
    const giveUp = (id: string, message: string) =>
      this.end(id, { state: 'failed', error: { code: 'given-up', message } });
    // Webhooks first, since they must go on while the jobs' queue is away.
    await deliveries.match();
    await matchQueue(queue, () => this.open(), RETRY, giveUp);
  }

  /** What fails here is made good by the next `tidy`. */
  private meanwhile(step: Promise<unknown>): void {
    step.catch((error) => this.parts.log('error', 'fault', { message: messageOf(error) }));
  }

  private async attempt(task: RunningTask): Promise<void> {
    const { id } = task;
    const work = this.store.records.get(id)?.request?.work;
    if (!work) return;
    this.parts.log('info', 'job-started', { renderId: id, attempt: task.attempt });
    try {
      this.end(id, await this.run(task, work));
    } finally {
      this.running.delete(id);
      if (this.store.records.get(id)?.state !== 'open') this.meanwhile(this.store.removeScratch(id));
    }
  }

  /** Throws only if the job is to be tried again, or has been cancelled. */
  private async run({ id, attempt, signal }: RunningTask, work: Work): Promise<Ending> {
    const { runJob, log } = this.parts;
    const { timeoutMs } = this.settings;
    const activity: Activity = { progress: 0 };
    this.running.set(id, activity);
    const onProgress: Run['onProgress'] = (event) => {
      if (event.type === 'notice') return log(event.level, 'job-notice', { renderId: id, message: event.message });
      activity.stage = event.stage;
      activity.progress = Math.max(activity.progress, progressOf(work.kind, event));
    };
    const clock = new AbortController();
    const timer = setTimeout(() => clock.abort(), timeoutMs);
    try {
      const job = { id, work, places: this.store.placesOf(id) };
      const result = await runJob(job, { signal: AbortSignal.any([signal, clock.signal]), onProgress });
      const notices = result.notices.map((each) => ({ ...each, message: withoutFolders(each.message, this.settings) }));
      return { state: 'done', result: { ...result, notices } };
    } catch (error) {
      if (signal.aborted) throw error;
      if (clock.signal.aborted) {
        const message = `The job was stopped at the server's time limit of ${formatSeconds(timeoutMs)}.`;
        return { state: 'failed', error: { code: 'timeout', message } };
      }
      const code = error instanceof ScenewrightError ? error.code : 'internal-error';
      const message = withoutFolders(messageOf(error), this.settings);
      if (!PASSING_FAULTS.includes(code) || attempt >= RETRY.attempts)
        return { state: 'failed', error: { code, message } };
      log('warning', 'job-interrupted', { renderId: id, code, message });
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** One write ends the job and owes its webhook, so a crash can't part the two. */
  private end(id: string, ending: Ending): void {
    const job = this.store.records.get(id);
    if (!job?.request) return;
    const { request } = job;
    const finishedAt = new Date().toISOString();
    const ended: Job = { ...job, ...ending, finishedAt, request: undefined };
    if (request.webhook) {
      const letter = writeLetter(id, ended, request.webhook, request.origin + this.settings.videoPath(id));
      this.store.records.set(id, { ...ended, letter, delivery: { state: 'pending', attempts: 0 } });
    } else this.store.records.set(id, { ...ended, settledAt: finishedAt });
    const level = ending.state === 'failed' ? 'error' : 'info';
    this.parts.log(level, `job-${ending.state}`, { renderId: id, size: ending.result?.size, ...ending.error });
    if (request.webhook) this.meanwhile(this.parts.deliveries.add(id));
  }
}
