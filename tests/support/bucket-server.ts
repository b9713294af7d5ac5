import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import PQueue from 'p-queue';
import S3rver from 's3rver';
import { leftovers } from './leftovers.ts';
import { folderWith } from './scenes.ts';

/** s3rver on loopback, with one bucket, behind a door at which a test can watch, hold and break requests. */
export async function startBucket() {
  const s3 = new S3rver({ directory: folderWith({}), silent: true, configureBuckets: [{ name: 'videos' }] });
  await s3.configureBuckets();
  // Two deletions at once both remove the folder that they have emptied, and the second fails. A real bucket has no folders.
  const deleteObject = s3.store.deleteObject.bind(s3.store);
  const deletions = new PQueue({ concurrency: 1 });
  s3.store.deleteObject = (...place) => deletions.add(() => deleteObject(...place));
  const answer = s3.callback();
  const door = {
    /** Every key that was put. */
    uploads: [] as string[],
    isDown: false,
    /** Awaited before each request is answered. */
    before: async (_method: string, _key: string) => {},
  };
  const server = createServer(async (request, response) => {
    if (door.isDown) return request.socket.destroy();
    const key = request.url.replace(/^\/videos\/|\?.*/g, '');
    if (request.method === 'PUT') door.uploads.push(key);
    await door.before(request.method, key);
    if (!request.socket.destroyed) answer(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  leftovers.push(() => server.close().closeAllConnections());
  return Object.assign(door, {
    options: { storage: 's3://videos/farm', s3Endpoint: `http://127.0.0.1:${(server.address() as AddressInfo).port}` },
    env: { SCENEWRIGHT_S3_KEY_ID: 'S3RVER', SCENEWRIGHT_S3_SECRET_KEY: 'secret-of-the-bucket' },
  });
}
