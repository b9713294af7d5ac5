/** Waits for a promise, or throws the signal's reason as soon as there is one. */
export async function waitFor<Value>(promise: Promise<Value>, signal: AbortSignal | undefined): Promise<Value> {
  signal?.throwIfAborted();
  let abort = () => {};
  try {
    return await new Promise<Value>((resolve, reject) => {
      abort = () => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      promise.then(resolve, reject);
    });
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
