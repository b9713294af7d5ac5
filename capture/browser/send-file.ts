import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { lookup } from 'mrmime';

export interface FileReply {
  status: 200 | 206 | 404 | 416;
  headers: Record<string, string>;
  /** The bytes to send, both ends included. An empty reply has none. */
  bytes?: { start: number; end: number };
}

/** A header that names several ranges, or none that can be read, asks for the whole file. */
function readRange(header: string, size: number): FileReply['bytes'] {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header) ?? [];
  if (first) return { start: Number(first), end: Math.min(size - 1, Number(last || size)) };
  return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
}

/** How to answer a request for a file, given its `Range` header. */
export async function planFileReply(path: string, rangeHeader = ''): Promise<FileReply> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) return { status: 404, headers: {} };
  const range = readRange(rangeHeader, found.size);
  const { start, end } = range ?? { start: 0, end: found.size - 1 };
  if (range && start > end) return { status: 416, headers: { 'content-range': `bytes */${found.size}` } };
  const headers = {
    'content-type': lookup(path) ?? 'application/octet-stream',
    'content-length': String(end - start + 1),
    'accept-ranges': 'bytes',
    ...(range && { 'content-range': `bytes ${start}-${end}/${found.size}` }),
  };
  return { status: range ? 206 : 200, headers, bytes: found.size ? { start, end } : undefined };
}

/** Sends a file, or the byte range of it that was asked for. */
export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  type?: string,
): Promise<void> {
  const { status, headers, bytes } = await planFileReply(path, request.headers.range);
  response.writeHead(status, type && bytes ? { ...headers, 'content-type': type } : headers);
  if (bytes) await pipeline(createReadStream(path, bytes), response);
  else response.end();
}
