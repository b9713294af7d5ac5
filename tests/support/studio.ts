import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { vi } from 'vitest';
import { type Home, routes, type Session } from '../../apps/studio/api.ts';
import { packageRoot } from '../../capture/package-root.ts';
import { leftovers } from './leftovers.ts';

export interface TestStudio {
  /** Such as `http://127.0.0.1:4000/`. */
  url: string;
  /** Of what it was started on, or empty. */
  id: string;
  child: ChildProcess;
  /** A GET, or with a body a POST of JSON. */
  ask(path: string, body?: object, method?: string): Promise<Response>;
  session(id?: string): Promise<Session>;
  /** The first session that passes the test. */
  until(test: (session: Session) => unknown, id?: string): Promise<Session>;
  /** As Ctrl-C does. */
  stop(): Promise<{ status: number | null; stderr: string }>;
}

/** Starts `scenewright preview ARGS` from the build, on any free port. It is stopped after the test file. */
export async function openStudio(
  args: string[],
  options: { cwd: string; env?: NodeJS.ProcessEnv },
): Promise<TestStudio> {
  const command = [join(packageRoot, 'dist/apps/cli/main.js'), 'preview', ...args, '--port', '0'];
  const env = { ...process.env, ...options.env };
  const child = spawn(process.execPath, command, { cwd: options.cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = once(child, 'close');
  let stderr = '';
  const stop = async () => {
    child.kill('SIGINT');
    await closed;
    return { status: child.exitCode, stderr };
  };
  leftovers.push(stop);
  const url = await new Promise<string>((resolve, reject) => {
    child.stderr?.on('data', (chunk) => {
      stderr += chunk;
      const found = /http:\/\/127\.0\.0\.1:\d+\//.exec(stderr);
      if (found) resolve(found[0]);
    });
    void closed.then(() => reject(new Error(`The studio did not start: ${stderr}`)));
  });

  const ask: TestStudio['ask'] = (path, body, method = body ? 'POST' : 'GET') =>
    fetch(new URL(path, url), { method, body: JSON.stringify(body), headers: { 'content-type': 'application/json' } });
  const id = ((await (await ask(routes.home)).json()) as Home).opened ?? '';
  const session = async (which = id) => (await (await ask(routes.session(which))).json()) as Session;
  const until: TestStudio['until'] = (test, which) =>
    vi.waitFor(
      async () => {
        const now = await session(which);
        if (test(now)) return now;
        const { problems, notices, job, findings } = now;
        throw new Error(`The session never passed ${test}: ${JSON.stringify({ problems, notices, job, findings })}`);
      },
      { timeout: 180_000, interval: 100 },
    );
  return { url, id, child, ask, session, until, stop };
}
