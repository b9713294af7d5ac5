import PQueue from 'p-queue';
import { type StoredTask, storedTaskSchema } from '../formats/job-task.ts';
import { FORMAT_VERSION } from '../formats/version.ts';
import { messageOf } from './log.ts';
import { FinalFailure, MAX_TAKEOVERS, type Queue, type Retry, type TaskHandler, type TaskStatus } from './queue.ts';
import { RecordFolder } from './record-folder.ts';

/** How long a task waits when its own file can't be written, as on a full disk. */
const DISK_PAUSE_MS = 5000;

interface Attempt {
  stop: AbortController;
  isCancelled?: boolean;
}

/** The embedded queue: a file for each task, run by p-queue. Only one process may have the folder open. */
export class DiskQueue implements Queue {
  private readonly tasks: RecordFolder<typeof storedTaskSchema>;
  private readonly line = new PQueue();
  private readonly running = new Map<string, Attempt>();
  private readonly timers = new Set<NodeJS.Timeout>();
  private handler?: TaskHandler;
  private lastOrder = 0;
  private isClosed = false;

  constructor(folder: string) {
    this.tasks = new RecordFolder(folder, storedTaskSchema);
    for (const [id, task] of this.tasks.entries()) {
      this.lastOrder = Math.max(this.lastOrder, task.order);
      if (task.state !== 'running') continue;
      const takeovers = task.takeovers + 1;
      const error = `Its worker died ${takeovers} times while running it.`;
      this.tasks.set(id, {
        ...task,
        takeovers,
        ...(takeovers < MAX_TAKEOVERS ? { state: 'waiting' } : { state: 'failed', error }),
      });
    }
  }

  async add(id: string, retry: Retry): Promise<void> {
    if (this.tasks.get(id) || this.running.has(id)) return;
    const order = ++this.lastOrder;
    const counts = { failures: 0, takeovers: 0 };
    this.tasks.set(id, { formatVersion: FORMAT_VERSION, order, state: 'waiting', retry, ...counts });
    this.enter(id);
  }

  work(handler: TaskHandler, { concurrency }: { concurrency: number }): void {
    this.handler = handler;
    this.line.concurrency = concurrency;
    for (const [id] of this.tasks.entries().sort(([, a], [, b]) => a.order - b.order)) this.enter(id);
  }

  async list(): Promise<TaskStatus[]> {
    return this.tasks.entries().map(([id, { state, error }]) => ({ id, state, error }));
  }

  async cancel(id: string): Promise<void> {
    this.tasks.delete(id);
    const attempt = this.running.get(id);
    if (!attempt) return;
    attempt.isCancelled = true;
    attempt.stop.abort();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.line.clear();
    for (const timer of this.timers) clearTimeout(timer);
    for (const { stop } of this.running.values()) stop.abort();
    await this.line.onIdle();
  }

  private after(waitMs: number, action: () => void): void {
    if (this.isClosed) return;
    const timer = setTimeout(() => {
      this.timers.delete(timer);
      action();
    }, waitMs);
    this.timers.add(timer);
  }

  private enter(id: string): void {
    const { handler } = this;
    const task = this.tasks.get(id);
    if (!handler || this.isClosed || task?.state !== 'waiting') return;
    const join = () => {
      // A task that was cancelled meanwhile, and perhaps added again, is no longer this record.
      const start = async () => (this.tasks.get(id) === task ? this.attempt(id, task, handler) : undefined);
      void this.line.add(start, { priority: -task.order });
    };
    const waitMs = (task.dueMs ?? 0) - Date.now();
    if (waitMs > 0) this.after(waitMs, join);
    else join();
  }

  private async attempt(id: string, task: StoredTask, handler: TaskHandler): Promise<void> {
    try {
      this.tasks.set(id, { ...task, state: 'running' });
    } catch {
      return this.after(DISK_PAUSE_MS, () => this.enter(id));
    }
    const attempt: Attempt = { stop: new AbortController() };
    const { signal } = attempt.stop;
    this.running.set(id, attempt);
    let next: StoredTask;
    try {
      await handler({ id, attempt: task.failures + 1, signal });
      next = { ...task, state: 'done' };
    } catch (error) {
      next = signal.aborted ? task : afterFailure(task, error);
    }
    this.running.delete(id);
    if (!attempt.isCancelled) this.settle(id, next);
  }

  private settle(id: string, task: StoredTask): void {
    try {
      this.tasks.set(id, task);
      this.enter(id);
    } catch {
      this.after(DISK_PAUSE_MS, () => this.tasks.get(id)?.order === task.order && this.settle(id, task));
    }
  }
}

function afterFailure(task: StoredTask, error: unknown): StoredTask {
  const failures = task.failures + 1;
  if (failures < task.retry.attempts && !(error instanceof FinalFailure)) {
    return { ...task, failures, dueMs: Date.now() + task.retry.backoffMs * 2 ** task.failures };
  }
  return { ...task, failures, state: 'failed', error: messageOf(error) };
}
