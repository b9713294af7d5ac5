import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

/** The memory of a group of processes at one moment. */
export interface Memory {
  /** With each shared page counted once (PSS). Where the system can't tell, this is `residentBytes`. */
  bytes: number;
  /** The sum of resident sizes, which counts a page again for every process that maps it. */
  residentBytes: number;
}

/**
 * Returns a function that lists a process and all its descendants, on Linux and macOS.
 * It remembers them between calls, so a process stays counted after its parent has gone.
 */
export function watchFamily(rootPid: number): () => number[] {
  const family = new Set([rootPid]);
  return () => {
    const parents = parentsByPid();
    for (const pid of family) {
      if (!parents.has(pid)) family.delete(pid);
      for (const [child, parent] of parents) if (parent === pid) family.add(child);
    }
    return [...family];
  };
}

/** Returns a function that reads the memory of such a family. */
export function watchTree(rootPid: number): () => Memory {
  const family = watchFamily(rootPid);
  return () =>
    family()
      .map(memoryOf)
      .reduce((sum, one) => ({ bytes: sum.bytes + one.bytes, residentBytes: sum.residentBytes + one.residentBytes }), {
        bytes: 0,
        residentBytes: 0,
      });
}

function parentsByPid(): Map<number, number> {
  if (process.platform !== 'linux') {
    const rows = ps('-axo', 'pid=,ppid=').split('\n');
    return new Map(rows.map((row) => row.trim().split(/\s+/).map(Number) as [number, number]));
  }
  const pids = readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  return new Map(pids.map((pid) => [Number(pid), Number(readProc(pid, 'stat').match(/^.*\) \S (\d+)/s)?.[1])]));
}

function memoryOf(pid: number): Memory {
  if (process.platform !== 'linux') {
    const bytes = Number(ps('-o', 'rss=', '-p', String(pid))) * 1024;
    return { bytes, residentBytes: bytes };
  }
  const rollup = readProc(pid, 'smaps_rollup');
  // A sandboxed process hides its mappings, but not its status.
  const residentBytes = field(rollup, 'Rss') ?? field(readProc(pid, 'status'), 'VmRSS') ?? 0;
  return { bytes: field(rollup, 'Pss') ?? residentBytes, residentBytes };
}

function field(text: string, name: string): number | undefined {
  const kilobytes = text.match(new RegExp(`^${name}:\\s+(\\d+)`, 'm'))?.[1];
  return kilobytes === undefined ? undefined : Number(kilobytes) * 1024;
}

// A process may end between being listed and being read, so both readers take a failure for "nothing".
export function readProc(pid: number | string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

function ps(...args: string[]): string {
  try {
    return execFileSync('ps', args, { encoding: 'utf8' }).trim();
  } catch {
    return '';
  }
}
