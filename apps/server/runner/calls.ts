import { ScenewrightError } from '../../../formats/errors.ts';
import type { ProgressEvent, Run } from '../../../formats/progress.ts';
import { explainFailure } from '../../../pipeline/files/explain-failure.ts';
import { messageOf } from '../../../service/log.ts';

export type Message = { call: number } & (
  | { type: 'start'; input: unknown }
  | { type: 'abort' }
  | { type: 'progress'; event: ProgressEvent }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; code: string; message: string }
);

type Operation<Input, Output> = (input: Input, run: Run) => Promise<Output>;

interface Pending {
  run: Run;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** One end of a channel between two processes. Each end may call the other's one operation, with progress and abort. */
export class Calls {
  private readonly asked = new Map<number, Pending>();
  private readonly answering = new Map<number, AbortController>();
  private count = 0;

  constructor(
    private readonly send: (message: Message) => void,
    private readonly operation?: Operation<never, unknown>,
  ) {}

  /** After an abort it still waits for the other end to stop, so that nothing is being written when it rejects. */
  async call<Output>(input: unknown, run: Run): Promise<Output> {
    run.signal?.throwIfAborted();
    const call = ++this.count;
    const abort = () => this.send({ type: 'abort', call });
    run.signal?.addEventListener('abort', abort);
    try {
      return (await new Promise((resolve, reject) => {
        this.asked.set(call, { run, resolve, reject });
        this.send({ type: 'start', call, input });
      })) as Output;
    } finally {
      this.asked.delete(call);
      run.signal?.removeEventListener('abort', abort);
    }
  }

  /** Resolves when what the message asks for has been done. */
  async receive(message: Message): Promise<void> {
    const pending = this.asked.get(message.call);
    switch (message.type) {
      case 'start':
        return this.answer(message.call, message.input);
      case 'abort':
        return this.answering.get(message.call)?.abort();
      case 'progress':
        return pending?.run.onProgress?.(message.event);
      case 'done':
        return pending?.resolve(message.output);
      case 'failed':
        return pending?.reject(new ScenewrightError(message.code, message.message));
    }
  }

  /** The other end has gone. */
  hangUp(reason: Error): void {
    for (const { reject } of this.asked.values()) reject(reason);
    for (const stop of this.answering.values()) stop.abort(reason);
  }

  private async answer(call: number, input: unknown): Promise<void> {
    const stop = new AbortController();
    this.answering.set(call, stop);
    const onProgress = (event: ProgressEvent) => this.send({ type: 'progress', call, event });
    try {
      const output = await this.operation?.(input as never, { signal: stop.signal, onProgress });
      this.send({ type: 'done', call, output });
    } catch (thrown) {
      const error = explainFailure(thrown);
      const code = error instanceof ScenewrightError ? error.code : 'internal-error';
      this.send({ type: 'failed', call, code, message: messageOf(error) });
    } finally {
      this.answering.delete(call);
    }
  }
}
