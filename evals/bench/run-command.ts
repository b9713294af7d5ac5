import { spawn } from 'node:child_process';
import { ScenewrightError } from '../../formats/errors.ts';
import { type Memory, watchTree } from './process-memory.ts';

const SAMPLE_EVERY_MS = 100;

/** What one run of a command cost. */
export interface Cost {
  seconds: number;
  /** Absent unless asked for, and on Windows. */
  peak?: Memory;
}

/** Runs a command, timed from start to exit. Sampling memory takes CPU from it, so don't trust that run's time. */
export async function runCommand(
  [program = '', ...args]: string[],
  { sampleMemory = false, signal }: { sampleMemory?: boolean; signal?: AbortSignal } = {},
): Promise<Cost> {
  signal?.throwIfAborted();
  const startMs = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', 'ignore', 'pipe'] });
  const stop = () => child.kill();
  signal?.addEventListener('abort', stop);
  let said = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    said = (said + text).slice(-600);
  });

  let peak: Memory | undefined;
  let sampler: NodeJS.Timeout | undefined;
  if (sampleMemory && child.pid && process.platform !== 'win32') {
    const read = watchTree(child.pid);
    sampler = setInterval(() => {
      const now = read();
      peak = {
        bytes: Math.max(now.bytes, peak?.bytes ?? 0),
        residentBytes: Math.max(now.residentBytes, peak?.residentBytes ?? 0),
      };
    }, SAMPLE_EVERY_MS);
  }

  const fault = await new Promise<string | undefined>((resolve) => {
    child.on('error', (error) => resolve(`could not be started: ${error.message}`));
    child.on('close', (code, killedBy) => resolve(code === 0 ? undefined : `ended with ${killedBy ?? code}: ${said}`));
  });
  const seconds = (performance.now() - startMs) / 1000;
  clearInterval(sampler);
  signal?.removeEventListener('abort', stop);
  signal?.throwIfAborted();
  if (fault) throw new ScenewrightError('command-failed', `${program} ${fault.trim()}`);
  return { seconds, peak };
}
