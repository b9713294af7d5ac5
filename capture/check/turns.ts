/** Runs jobs one after another. They share a browser, which a hung scene or an abort takes down. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  /** A caller that aborts while it waits is answered at once, and its job never starts. */
  take<Result>(signal: AbortSignal | undefined, job: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const leave = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', leave, { once: true });
      const start = (): Promise<Result> => {
        signal?.removeEventListener('abort', leave);
        signal?.throwIfAborted();
        return job();
      };
      this.last = this.last.then(start).then(resolve, reject);
    });
  }
}
