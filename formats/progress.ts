/** What a running operation tells its caller. */
export type ProgressEvent =
  /** A stage has begun or moved on. `done` and `total` count `unit`s where the stage can be counted. */
  | { type: 'stage'; stage: string; done?: number; total?: number; unit?: 'frames' | 'scenes' }
  /** Something the user should know. A warning means that the product did less than it was asked. */
  | { type: 'notice'; level: 'info' | 'warning'; message: string };

/** What every long operation takes. */
export interface Run {
  signal?: AbortSignal;
  onProgress?: (event: ProgressEvent) => void;
}
