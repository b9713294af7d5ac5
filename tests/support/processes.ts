import { readdirSync } from 'node:fs';
import { isRunning } from '../../capture/processes/process-facts.ts';
import { readProc } from '../../evals/bench/process-memory.ts';

/** The living processes that `root` started, directly or not. It needs Linux. */
export function descendants(root = process.pid): { pid: number; parent: number; command: string }[] {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((name) => ({ pid: Number(name), parent: Number(/.*\) \S (\d+)/s.exec(readProc(name, 'stat'))?.[1]) }));
  const under = (pid: number) => all.filter(({ parent }) => parent === pid).flatMap((one) => [one, ...under(one.pid)]);
  return under(root)
    .filter(({ pid }) => isRunning(pid))
    .map((one) => ({ ...one, command: readProc(one.pid, 'cmdline').replaceAll('\0', ' ') }));
}

/** Signals those of this test's own processes whose command line matches. Returns how many there were. */
export function signalOwn(command: RegExp, signal: NodeJS.Signals, spared: { pid: number }[] = []): number {
  const found = descendants().filter((one) => command.test(one.command) && !spared.some(({ pid }) => pid === one.pid));
  for (const { pid } of found) if (isRunning(pid)) process.kill(pid, signal);
  return found.length;
}
