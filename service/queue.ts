/** A task whose worker has died this many times fails instead of being taken over again. */
export const MAX_TAKEOVERS = 5;

/** After its nth failure a task waits `backoffMs * 2 ** (n - 1)`, until it has been tried `attempts` times. */
export interface Retry {
  attempts: number;
  backoffMs: number;
}

/** A task as its handler sees it. */
export interface RunningTask<Data> {
  id: string;
  data: Data;
  /** Counts from 1. A try that a closing or a dead worker cut short does not count. */
  attempt: number;
  /** Aborts when the task is cancelled, or the queue closes without draining. */
  signal: AbortSignal;
  /** From 0 to 1. */
  setProgress(progress: number): void;
}

export interface TaskStatus<Result> {
  id: string;
  /** A task that is backing off is `waiting`. */
  state: 'waiting' | 'running' | 'done' | 'failed';
  progress: number;
  result?: Result;
  /** The last failure's message, once the task has `failed`. */
  error?: string;
}

/** Thrown by a handler when another try would end the same way. */
export class FinalFailure extends Error {}

/**
 * Work that outlives the process, on disk or in Redis. Data and results are JSON. An id has letters, digits, `-` and
 * `_`, and is not all digits. A task runs at least once: one whose worker died is run again.
 */
export interface Queue<Data, Result = void> {
  /** Resolves once the task is stored. While the queue knows the id, in any state, it adds nothing and gives false. */
  add(id: string, data: Data, retry?: Retry): Promise<boolean>;
  /** Starts taking tasks, oldest first. Call it at most once. */
  work(handler: (task: RunningTask<Data>) => Promise<Result>, options: { concurrency: number }): void;
  get(id: string): Promise<TaskStatus<Result> | undefined>;
  /** Every task that the queue knows, in no set order. A finished one is known until it is cancelled. */
  list(): Promise<TaskStatus<Result>[]>;
  /** How many are waiting or running. */
  count(): Promise<number>;
  /** Forgets a task in any state. A running one is aborted, is not tried again, and is forgotten when it has ended. */
  cancel(id: string): Promise<void>;
  /** Takes no more tasks. With `drain` the running ones finish; without, they are aborted and wait for the next worker. */
  close(options?: { drain?: boolean }): Promise<void>;
}
