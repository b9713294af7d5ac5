import type { IncomingMessage, ServerResponse } from 'node:http';
import { decodePath } from '../../capture/browser/decode-path.ts';
import { sendFile } from '../../capture/browser/send-file.ts';
import type { BuiltShow } from './build-show.ts';
import { showPaths } from './show-paths.ts';

/** Answers a request to a server that has the show at its root. It rejects if mixing or converting fails. */
export async function sendShow(built: BuiltShow, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const path = decodePath((request.url ?? '/').replace(/[?#].*/s, '').slice(1));
  if (path === undefined) return void response.writeHead(400).end();
  const content = await built.find(path);
  // Each scene's window loads the stage again. The project's files keep their addresses when they are edited.
  const isLasting = 'file' in content && [showPaths.stage, showPaths.japanese].some((area) => path.startsWith(area));
  response.setHeader('cache-control', isLasting ? 'max-age=600' : 'no-store');
  if ('status' in content) response.writeHead(content.status).end();
  else if ('text' in content) response.writeHead(200, { 'content-type': content.type }).end(content.text);
  else await sendFile(request, response, content.file, content.type);
}
