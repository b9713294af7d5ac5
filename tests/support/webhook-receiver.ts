import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';
import { leftovers } from './leftovers.ts';

/** A loopback server that keeps what it is sent. Set `status` and `headers` to change its answer. */
export async function startReceiver() {
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const { status, headers } = receiver;
    receiver.seen.push({ headers: request.headers, body, status });
    response.writeHead(status, headers).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  leftovers.push(() => server.close());
  const { port } = server.address();
  const seen: { headers: IncomingHttpHeaders; body: string; status: number }[] = [];
  const about = (renderId: string) => seen.filter(({ body }) => JSON.parse(body).renderId === renderId);
  const receiver = { port, url: `http://127.0.0.1:${port}/hook`, status: 200, headers: {}, seen, about };
  return receiver;
}
