import { get } from 'node:http';

/** Unlike `fetch`, it sends the path and the headers as they are given. */
export function statusOf(url: string, path: string, headers = {}): Promise<number> {
  const { port } = new URL(url);
  return new Promise((resolve, reject) => {
    get({ host: '127.0.0.1', port, path, headers }, (reply) => resolve(reply.resume().statusCode)).on('error', reject);
  });
}

export const refusal = async (reply) => [(await reply).status, (await (await reply).json()).error?.code];
