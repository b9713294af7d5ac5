/** A task whose worker has died this many times fails instead of being taken over again. */
export const MAX_TAKEOVERS = 5;

/** After its nth failure a task waits `backoffMs * 2 ** (n - 1)`, until it has been tried `attempts` times. */
export interface Retry {
  attempts: number;
  backoffMs: number;
}

/** A task as its handler sees it. */
export interface RunningTask {
  id: string;
  /** Counts from 1. A try that a closing or a dead worker cut short does not count. */
  attempt: number;
  /** Aborts when the task is cancelled, or the queue closes. */
  signal: AbortSignal;
}

export type TaskHandler = (task: RunningTask) => Promise<void>;

export interface TaskStatus {
  id: string;
  /** A task that is backing off is `waiting`. */
  state: 'waiting' | 'running' | 'done' | 'failed';
  /** The last failure's message, once the task has `failed`. */
  error?: string;
}

/** Thrown by a handler when another try would end the same way. */
export class FinalFailure extends Error {}

/**
 * Work that outlives the process, on disk or in Redis. A task is only the id of a record that is kept elsewhere: letters,
 * digits, `-` and `_`, and not all digits. It runs at least once: one whose worker died is run again.
 */
export interface Queue {
  /** Resolves once the task is stored. While the queue knows the id, in any state, it adds nothing. */
  add(id: string, retry: Retry): Promise<void>;
  /** Starts taking tasks, oldest first. Call it at most once. */
  work(handler: TaskHandler, options: { concurrency: number }): void;
  /** Every task that the queue knows, in no set order. A finished one is known until it is cancelled. */
  list(): Promise<TaskStatus[]>;
  /** Forgets a task in any state. A running one is aborted, is not tried again, and is forgotten when it has ended. */
  cancel(id: string): Promise<void>;
  /** Takes no more tasks. The running ones are aborted, and wait for the next worker. */
  close(): Promise<void>;
}
