import { spawn } from 'node:child_process';
import { dirname } from 'node:path';
import type { Writable } from 'node:stream';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import { processFacts } from '../processes/process-facts.ts';
import { tether } from '../processes/tether.ts';
import { Watchdog } from '../processes/watchdog.ts';
import { findFfmpeg } from './find-ffmpeg.ts';

/** Shorter than a page's limit, or the scene would be blamed for the encoder that it waits on. */
const IDLE_LIMIT_MS = 20_000;
/** Older releases of ffmpeg may say this of a file's last bytes and still exit with 0. */
const DISK_FULL = /: (No space left on device|Dis[ck] quota exceeded|File too large)\s*$/m;
const GO_ON = 'Run the command again; finished work is kept.';

/**
 * Runs ffmpeg to its end, overwriting its output. `input` is fed to `pipe:0` no faster than ffmpeg reads it, and each
 * chunk is written before the next is asked for, so a producer may reuse one buffer.
 * On abort, or if `input` throws, ffmpeg is killed, and has gone by the time this rejects with that reason.
 */
export async function runFfmpeg(
  args: string[],
  { signal, input }: Run & { input?: AsyncIterable<Uint8Array> } = {},
): Promise<{ stdout: Buffer; stderr: string }> {
  const { path } = await findFfmpeg();
  signal?.throwIfAborted();

  const child = spawn(path, ['-hide_banner', ...(input ? [] : ['-nostdin']), '-y', ...args], { windowsHide: true });
  tether(child);
  const kill = () => child.kill('SIGKILL');
  signal?.addEventListener('abort', kill);

  const stdout: Buffer[] = [];
  let stderr = '';
  child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    stderr += text;
  });
  // A broken pipe means that ffmpeg stopped reading, and its exit status says whether that is a fault.
  child.stdin.on('error', () => {});

  let inputFailure: { error: unknown } | undefined;
  const feeding = { isStarved: false };
  feed(child.stdin, input, feeding).catch((error: unknown) => {
    inputFailure = { error };
    kill();
  });

  let isStuck = false;
  const hasWorked = workMeter(child.pid);
  const giveUp = (): void => {
    isStuck = true;
    kill();
  };
  const watchdog = new Watchdog(IDLE_LIMIT_MS, giveUp, () => hasWorked() || feeding.isStarved);

  const fault = await new Promise<string | undefined>((resolve) => {
    child.on('error', (error) => resolve(`could not be started: ${error.message}.`));
    child.on('close', (code, killedBy) => {
      if (code === 0) resolve(undefined);
      else if (isStuck) resolve(`did nothing for ${IDLE_LIMIT_MS / 1000} s, and was stopped. ${GO_ON}`);
      else if (killedBy === 'SIGXFSZ') resolve('met the limit on the size of files. Raise `ulimit -f`.');
      else resolve(killedBy ? `was ended by ${killedBy}, perhaps for lack of memory. ${GO_ON}` : 'failed.');
    });
  });
  watchdog.stop();
  signal?.removeEventListener('abort', kill);

  signal?.throwIfAborted();
  if (inputFailure) throw inputFailure.error;
  const full = DISK_FULL.exec(stderr)?.[1];
  if (full) {
    const folder = args.at(-1)?.startsWith('file:') ? ` in ${dirname(args.at(-1)?.slice(5) ?? '')}` : '';
    const message = `Cannot write${folder}: the disk is full (${full}). Free some space and run again; finished work is kept.`;
    throw new ScenewrightError('file-system', message);
  }
  if (fault) {
    const lastLines = stderr.split(/[\r\n]+/).filter((line) => line.trim());
    throw new ScenewrightError('ffmpeg-failed', [`ffmpeg (${path}) ${fault}`, ...lastLines.slice(-5)].join('\n  '));
  }
  return { stdout: Buffer.concat(stdout), stderr };
}

/** Tells whether a process has used the processor since the last call. Where that can't be known, it has. */
function workMeter(pid = 0): () => boolean {
  let last: number | undefined;
  return () => {
    const before = last;
    last = processFacts(pid)?.workTicks;
    return last === undefined || last !== before;
  };
}

/** `isStarved` holds while ffmpeg waits for us, and not we for it. */
async function feed(
  stdin: Writable,
  input: AsyncIterable<Uint8Array> | undefined,
  state: { isStarved: boolean },
): Promise<void> {
  state.isStarved = true;
  for await (const chunk of input ?? []) {
    state.isStarved = false;
    const refused = await new Promise((resolve) => stdin.write(chunk, resolve));
    if (refused) return;
    state.isStarved = true;
  }
  state.isStarved = false;
  stdin.end();
}
