import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { lookup } from 'mrmime';

/** Sends a file, or the byte range of it that was asked for. */
export async function sendFile(request: IncomingMessage, response: ServerResponse, path: string): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) return void response.writeHead(404).end();
  const range = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '');
  const start = Number(range?.[1] ?? 0);
  const end = Math.min(found.size - 1, Number(range?.[2] || Number.POSITIVE_INFINITY));
  if (range && start > end) return void response.writeHead(416, { 'content-range': `bytes */${found.size}` }).end();
  response.writeHead(range ? 206 : 200, {
    'content-type': lookup(path) ?? 'application/octet-stream',
    'content-length': end - start + 1,
    'accept-ranges': 'bytes',
    ...(range && { 'content-range': `bytes ${start}-${end}/${found.size}` }),
  });
  if (found.size === 0) response.end();
  else await pipeline(createReadStream(path, { start, end }), response);
}
