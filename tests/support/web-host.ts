import { createServer } from 'node:http';
import { join } from 'node:path';
import { sendFile } from '../../capture/browser/send-file.ts';
import { leftovers } from './leftovers.ts';

export type WebHost = Awaited<ReturnType<typeof webHost>>;

/** A static host that can be slow with a file. It is closed after the test file. */
export async function webHost(root: string) {
  const held = new Map<string, Promise<void>>();
  const missing: string[] = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
    await held.get(path.split('/').pop());
    response.setHeader('cache-control', path.includes('/stage/') ? 'max-age=600' : 'no-store');
    // A browser may hang up on a file that it no longer wants.
    await sendFile(request, response, join(root, path.replace(/\/$/, '/index.html'))).catch(() => {});
    if (response.statusCode === 404) missing.push(path);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  leftovers.push(() => {
    server.closeAllConnections();
    server.close();
  });
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    /** The paths that were asked for in vain. */
    missing,
    /** Sends no file of this name until the returned function is called. */
    hold(name: string): () => void {
      let release: () => void;
      const released = new Promise<void>((resolve) => {
        release = resolve;
      });
      held.set(name, released);
      return release;
    },
  };
}
