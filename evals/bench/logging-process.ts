import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { ScenewrightError } from '../../formats/errors.ts';

type Entry = Record<string, unknown>;

/** A command that runs until it is stopped, and logs one JSON object a line, as `serve` and `worker` do. */
export class LoggingProcess {
  /** A line that is not JSON is kept as `{ line }`. */
  readonly log: Entry[] = [];
  readonly child: ChildProcess;
  /** The exit status, or the signal that ended it. */
  readonly ended: Promise<number | string | null>;
  private hasEnded = false;

  constructor([program = '', ...args]: string[], options: { cwd?: string; env?: NodeJS.ProcessEnv } = {}) {
    const child = spawn(program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
    createInterface(child.stderr).on('line', (line) => this.log.push(line[0] === '{' ? JSON.parse(line) : { line }));
    this.child = child;
    this.ended = new Promise((resolve) => {
      child.on('close', (status, signal) => {
        this.hasEnded = true;
        resolve(status ?? signal);
      });
    });
  }

  /** The entries that have all these fields. */
  logged(fields: Entry): Entry[] {
    return this.log.filter((entry) => Object.entries(fields).every(([name, value]) => entry[name] === value));
  }

  async until(fields: Entry): Promise<Entry> {
    for (;;) {
      const [entry] = this.logged(fields);
      if (entry) return entry;
      if (this.hasEnded)
        throw new ScenewrightError('command-failed', `It ended: ${JSON.stringify(this.log.slice(-3))}`);
      await sleep(20);
    }
  }

  stop(signal: NodeJS.Signals): Promise<number | string | null> {
    this.child.kill(signal);
    return this.ended;
  }
}
