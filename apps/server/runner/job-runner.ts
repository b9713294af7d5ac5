import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { packageRoot } from '../../../capture/package-root.ts';
import { ScenewrightError } from '../../../formats/errors.ts';
import type { JobResult } from '../../../formats/job.ts';
import type { RecordVideo } from '../../../pipeline/operations/shared.ts';
import type { WorkSettings } from '../../../service/jobs/admit.ts';
import type { RunJob } from '../../../service/jobs/job-service.ts';
import type { Log } from '../../../service/log.ts';
import { Calls, type Message } from './calls.ts';

const ENTRY = join(packageRoot, 'dist/apps/server/runner/job-process.js');
/** A process is replaced after this many jobs or this long without one, which gives its memory back. */
const MOST_JOBS = 200;
const IDLE_MS = 5 * 60_000;
/** How long a job gets to stop, and a process to leave, before the process is killed. */
const STOP_MS = 20_000;
const LEAVE_MS = 3000;

export interface ProcessSettings {
  work: WorkSettings;
  recordsElsewhere: boolean;
}

interface JobProcess {
  child: ChildProcess;
  calls: Calls;
  ended: Promise<void>;
  begun: number;
  running: number;
  idle?: NodeJS.Timeout;
}

/**
 * Runs jobs in a child process, since speech and bundling would keep the server from answering, and a crash must not
 * take it down. Jobs share that process's browsers and rate limit.
 */
export class JobRunner {
  private readonly living = new Set<JobProcess>();
  private current?: JobProcess;

  constructor(
    private readonly work: WorkSettings,
    private readonly log: Log,
    private readonly record?: RecordVideo,
  ) {}

  readonly run: RunJob = async (job, run) => {
    this.current ??= this.start();
    const host = this.current;
    clearTimeout(host.idle);
    host.running++;
    if (++host.begun >= MOST_JOBS) this.current = undefined;
    let killer: NodeJS.Timeout | undefined;
    const insist = () => {
      killer = setTimeout(() => host.child.kill('SIGKILL'), STOP_MS);
    };
    run.signal?.addEventListener('abort', insist);
    try {
      return await host.calls.call<JobResult>(job, run);
    } finally {
      run.signal?.removeEventListener('abort', insist);
      clearTimeout(killer);
      if (--host.running === 0)
        host.idle = setTimeout(() => this.retire(host), host === this.current ? IDLE_MS : 0).unref();
    }
  };

  async close(): Promise<void> {
    await Promise.all([...this.living].map((host) => this.retire(host)));
  }

  private async retire(host: JobProcess): Promise<void> {
    if (this.current === host) this.current = undefined;
    if (host.child.connected) host.child.disconnect();
    const killer = setTimeout(() => host.child.kill('SIGKILL'), LEAVE_MS);
    await host.ended;
    clearTimeout(killer);
  }

  private start(): JobProcess {
    const settings: ProcessSettings = { work: this.work, recordsElsewhere: this.record !== undefined };
    const { SCENEWRIGHT_TOKEN: _token, ...env } = process.env;
    const child = fork(ENTRY, [JSON.stringify(settings)], {
      env,
      execArgv: [],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    const calls = new Calls((message) => child.connected && child.send(message, () => {}), this.record);
    const { pid } = child;
    this.log('info', 'process-started', { pid });
    child.on('message', (message: Message) => calls.receive(message));
    if (child.stderr)
      createInterface(child.stderr).on('line', (message) => this.log('warning', 'process-output', { pid, message }));
    const ended = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(error.message));
      child.on('exit', (code, signal) => resolve(signal ?? `exit status ${code}`));
    }).then((cause) => {
      this.living.delete(host);
      if (this.current === host) this.current = undefined;
      calls.hangUp(
        new ScenewrightError('process-died', `The job's process ended (${cause}). It may be short of memory.`),
      );
    });
    const host: JobProcess = { child, calls, ended, begun: 0, running: 0 };
    this.living.add(host);
    return host;
  }
}
