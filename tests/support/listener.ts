import { createSocket } from 'node:dgram';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** A host on the loopback that scene code must not reach. It notes each contact, and answers with a canary. */
export async function listen() {
  const contacts: string[] = [];
  const requests: string[] = [];
  const http = createServer((request, response) => {
    requests.push(request.url);
    response.setHeader('access-control-allow-origin', '*').end('CANARY');
  });
  const udp = createSocket('udp4').on('message', () => contacts.push('udp'));
  await new Promise((resolve) => http.on('connection', () => contacts.push('tcp')).listen(0, '127.0.0.1', resolve));
  await new Promise((resolve) => udp.bind(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    http.close().closeAllConnections();
    udp.close();
  });
  return { contacts, requests, host: `127.0.0.1:${http.address().port}`, udpHost: `127.0.0.1:${udp.address().port}` };
}
