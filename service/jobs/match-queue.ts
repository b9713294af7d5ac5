import type { Queue, Retry } from '../queue.ts';

/**
 * Makes a queue hold the tasks that are owed and no finished ones, whatever a crash or a lost connection left undone.
 * `onGivenUp` is told of an owed task that the queue has stopped trying.
 */
export async function matchQueue(
  queue: Queue,
  owed: () => string[],
  retry: Retry,
  onGivenUp: (id: string, reason: string) => void,
): Promise<void> {
  const known = new Set<string>();
  for (const { id, state, error = 'It failed.' } of await queue.list()) {
    if (state === 'failed' && owed().includes(id)) onGivenUp(id, error);
    if (state === 'done' || state === 'failed') await queue.cancel(id);
    else known.add(id);
  }
  for (const id of owed()) if (!known.has(id)) await queue.add(id, retry);
}
