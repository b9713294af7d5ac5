import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';

const LENGTH = 20;

/** Text is hashed without its BOM and with LF line ends, since git and editors change those unasked. */
export function hashContent(content: string | Uint8Array): string {
  const data = typeof content === 'string' ? content.replace(/^\uFEFF/, '').replace(/\r\n/g, '\n') : content;
  return createHash('sha256').update(data).digest('hex').slice(0, LENGTH);
}

/** `hashContent` of a file's bytes, read in parts, since a video may be larger than memory or a buffer. */
export function hashBytesAt(path: string): string {
  const [hash, part] = [createHash('sha256'), Buffer.allocUnsafe(1 << 16)];
  const handle = openSync(path, 'r');
  try {
    for (let length = readSync(handle, part); length > 0; length = readSync(handle, part)) {
      hash.update(part.subarray(0, length));
    }
  } finally {
    closeSync(handle);
  }
  return hash.digest('hex').slice(0, LENGTH);
}

export function hashData(data: unknown): string {
  return hashContent(JSON.stringify(data ?? null));
}
