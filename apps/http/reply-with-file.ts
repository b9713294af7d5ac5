import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import type { Context } from 'hono';
import { planFileReply } from '../../capture/browser/send-file.ts';

/** Answers with a file, or the byte range of it that was asked for. The caller has made sure that it may be read. */
export async function replyWithFile(context: Context, path: string): Promise<Response> {
  const { status, headers, bytes } = await planFileReply(path, context.req.header('range'));
  context.header('x-content-type-options', 'nosniff');
  if (!bytes || context.req.method === 'HEAD') return context.body(null, status, headers);
  return context.body(Readable.toWeb(createReadStream(path, bytes)) as ReadableStream, status, headers);
}
