import { readFileSync } from 'node:fs';

export interface ProcessFacts {
  isZombie: boolean;
  group: number;
  /** Processor time so far, in the kernel's ticks. */
  workTicks: number;
  /** Tells this process from a later one with the same id. */
  started: string;
}

function read(pid: number, file: string): string | undefined {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return undefined;
  }
}

/** What Linux says of a process. Undefined on other systems, and if the process has gone. */
export function processFacts(pid: number): ProcessFacts | undefined {
  const stat = read(pid, 'stat');
  if (!stat) return undefined;
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return {
    isZombie: fields[0] === 'Z',
    group: Number(fields[2]),
    workTicks: Number(fields[11]) + Number(fields[12]),
    started: fields[19] ?? '',
  };
}

/** On Linux, the memory that a process has filled, without the files that it maps. Otherwise 0. */
export function filledBytes(pid: number): number {
  const sizes = read(pid, 'status')?.matchAll(/^(?:RssAnon|RssShmem|VmSwap):\s*(\d+) kB/gm) ?? [];
  return [...sizes].reduce((sum, [, kilobytes]) => sum + Number(kilobytes) * 1024, 0);
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  return !processFacts(pid)?.isZombie;
}
