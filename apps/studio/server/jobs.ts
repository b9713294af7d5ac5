import { ScenewrightError } from '../../../formats/errors.ts';
import type { Run } from '../../../formats/progress.ts';
import type { Job } from '../api.ts';
import { toProblem } from './to-problem.ts';

const NAMES: Record<Job['kind'], string> = {
  make: 'The video is being made',
  export: 'An export is running',
  edit: 'An edit is being made',
};

/** A project's long work, one piece at a time. */
export class Jobs {
  last?: Job;
  private stop?: AbortController;
  private ended: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly root: string,
    private readonly onChange: () => void,
  ) {}

  get running(): Job['kind'] | undefined {
    return this.last?.status === 'running' ? this.last.kind : undefined;
  }

  refuseIfRunning(): void {
    if (!this.running) return;
    throw new ScenewrightError('project-busy', `${NAMES[this.running]}. Wait for it to end, or cancel it.`);
  }

  /** Throws at once if a job is running. The promise rejects as the work does, and may be ignored. */
  start(kind: Job['kind'], work: (run: Run, job: Job) => Promise<void>): Promise<void> {
    this.refuseIfRunning();
    const job: Job = { id: (this.last?.id ?? 0) + 1, kind, status: 'running', notices: [] };
    const stop = new AbortController();
    const onProgress: Run['onProgress'] = (event) => {
      if (event.type === 'notice') job.notices.push({ level: event.level, message: event.message });
      else job.progress = { stage: event.stage, done: event.done, total: event.total, unit: event.unit };
      this.onChange();
    };
    this.last = job;
    this.stop = stop;
    this.onChange();
    const finish = async () => {
      try {
        await work({ signal: stop.signal, onProgress }, job);
        job.status = 'done';
      } catch (error) {
        job.status = stop.signal.aborted ? 'cancelled' : 'failed';
        if (stop.signal.aborted) throw new ScenewrightError('cancelled', 'Cancelled.');
        job.error = toProblem(error, this.root);
        throw error;
      } finally {
        this.onChange();
      }
    };
    const finished = finish();
    this.ended = finished.catch(() => {});
    return finished;
  }

  /** Another run has finished what a `make` that stopped short had left. */
  noteMade(): void {
    const { last } = this;
    if (last?.kind === 'make' && !this.running) this.last = { ...last, status: 'done', error: undefined };
  }

  /** Resolves once no job is running. */
  async cancel(): Promise<void> {
    this.stop?.abort();
    await this.ended;
  }
}
