import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { ScenewrightError } from '../../formats/errors.ts';

export interface RedisServer {
  port: number;
  /** Ends it as a crash would. */
  kill(): Promise<void>;
  /** Starts it again on the same port, with whatever it left in its folder. */
  start(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

function untilReady(child: ChildProcess): Promise<void> {
  let said = '';
  return new Promise((resolve, reject) => {
    const fail = (why: string) => reject(new ScenewrightError('no-redis', `redis-server could not be started: ${why}`));
    child.on('error', (error) => fail(error.message)).on('exit', () => fail(said.slice(-400)));
    child.stdout?.on('data', (text) => {
      said += text;
      if (said.includes('Ready to accept connections')) resolve();
    });
  });
}

/** Starts `redis-server` on a free port of loopback. */
export async function startRedis(folder: string, settings: string[] = []): Promise<RedisServer> {
  const port = await freePort();
  let child: ChildProcess;
  const start = () => {
    const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', ...settings];
    child = spawn('redis-server', args, { cwd: folder, stdio: ['ignore', 'pipe', 'ignore'] });
    return untilReady(child);
  };
  const kill = async () => {
    if (child.exitCode === null && child.signalCode === null && child.kill('SIGKILL')) await once(child, 'exit');
  };
  await start();
  return { port, start, kill };
}
