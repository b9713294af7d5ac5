import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

/** Ends only once the file is closed. A source that fails at once would otherwise leave it to be made after its removal. */
export async function pipeToFile(source: AsyncIterable<Uint8Array>, path: string, signal?: AbortSignal): Promise<void> {
  const file = createWriteStream(path);
  const closed = new Promise<void>((resolve) => file.once('close', resolve));
  await pipeline(source, file, { signal }).finally(() => closed);
}
