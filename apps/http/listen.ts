import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { InputError } from '../../formats/errors.ts';
import { errorCode } from '../../pipeline/files/paths.ts';

export interface Listening {
  /** Such as `http://127.0.0.1:4000`, with the port that was really taken. */
  url: string;
  port: number;
  /** Also ends the connections that are still open. */
  close(): Promise<void>;
}

function explainListenFailure(error: unknown, host: string, port: number): unknown {
  const another = 'Choose another with --port, or give --port 0 for any free one.';
  switch (errorCode(error)) {
    case 'EADDRINUSE':
      return new InputError('port-taken', `Port ${port} is in use by another program. ${another}`);
    case 'EACCES':
      return new InputError('bad-port', `You may not listen on port ${port}. ${another}`);
    case 'EADDRNOTAVAIL':
    case 'EAFNOSUPPORT':
    case 'EINVAL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new InputError('bad-host', `${host} is not an address of this machine. Check --host.`);
    default:
      return error;
  }
}

/** Serves a hono app, on loopback unless told otherwise. Port 0 takes any free port. */
export async function listen(
  app: { fetch: Parameters<typeof getRequestListener>[0] },
  { port, host = '127.0.0.1' }: { port: number; host?: string },
): Promise<Listening> {
  // A program that uses us as a library keeps Node's own Request and Response.
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw explainListenFailure(error, host, port);
  }
  const taken = (server.address() as AddressInfo).port;
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${taken}`,
    port: taken,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
