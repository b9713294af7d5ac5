import { createHash } from 'node:crypto';

/** Text is hashed without its BOM and with LF line ends, since git and editors change those unasked. */
export function hashContent(content: string | Uint8Array): string {
  const data = typeof content === 'string' ? content.replace(/^\uFEFF/, '').replace(/\r\n/g, '\n') : content;
  return createHash('sha256').update(data).digest('hex').slice(0, 20);
}

export function hashData(data: unknown): string {
  return hashContent(JSON.stringify(data ?? null));
}
