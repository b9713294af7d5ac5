import { type ChildProcess, spawn } from 'node:child_process';
import type { Socket } from 'node:net';

/** Keeps the last line that it is sent, and when its input closes, kills the processes that the line lists. */
const KEEPER = 'while read -r line; do ids=$line; done; [ -z "$ids" ] || kill -s KILL -- $ids';

const tethered = new Set<number>();
let keeperInput: Socket | undefined;

function startKeeper(): Socket {
  // In a session of its own, it survives a signal to our whole group.
  const keeper = spawn('/bin/sh', ['-c', KEEPER], { stdio: ['pipe', 'ignore', 'ignore'], detached: true, cwd: '/' });
  const input = keeper.stdin as Socket;
  const forget = (): void => {
    if (keeperInput === input) keeperInput = undefined;
  };
  keeper.on('error', forget).on('exit', forget).unref();
  return input.on('error', forget).unref();
}

function tellKeeper(): void {
  keeperInput ??= startKeeper();
  keeperInput.write(`${[...tethered].join(' ')}\n`);
}

/**
 * Has a child killed when this process ends, even by `kill -9`, which lets no code of ours run. With `group`, the child
 * leads a process group, and all of that is killed. Windows does this by itself, through the job that Node puts children in.
 */
export function tether(child: ChildProcess, reach: 'process' | 'group' = 'process'): void {
  if (process.platform === 'win32' || !child.pid || child.exitCode !== null || child.signalCode !== null) return;
  const id = reach === 'group' ? -child.pid : child.pid;
  tethered.add(id);
  tellKeeper();
  // From now on the id may be another's.
  child.once('exit', () => {
    tethered.delete(id);
    tellKeeper();
  });
}
