/** Resolves to `undefined` if the signal comes first, and the work has not ended `graceMs` after it. */
export function unlessAborted<Result>(
  work: Promise<Result>,
  signal: AbortSignal,
  graceMs = 0,
): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => (graceMs > 0 ? void setTimeout(resolve, graceMs) : resolve(undefined));
    if (signal.aborted) giveUp();
    else signal.addEventListener('abort', giveUp);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', giveUp));
  });
}
