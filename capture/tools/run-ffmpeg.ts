import { spawn } from 'node:child_process';
import type { Writable } from 'node:stream';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import { findFfmpeg } from './find-ffmpeg.ts';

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
  feed(child.stdin, input).catch((error: unknown) => {
    inputFailure = { error };
    kill();
  });

  const fault = await new Promise<string | undefined>((resolve) => {
    child.on('error', (error) => resolve(`could not be started: ${error.message}`));
    child.on('close', (code, killedBy) => {
      if (code === 0) resolve(undefined);
      else resolve(killedBy ? `was ended by ${killedBy}` : 'failed');
    });
  });
  signal?.removeEventListener('abort', kill);

  signal?.throwIfAborted();
  if (inputFailure) throw inputFailure.error;
  if (fault) {
    const lastLines = stderr.split(/[\r\n]+/).filter((line) => line.trim());
    throw new ScenewrightError('ffmpeg-failed', [`ffmpeg (${path}) ${fault}.`, ...lastLines.slice(-5)].join('\n  '));
  }
  return { stdout: Buffer.concat(stdout), stderr };
}

async function feed(stdin: Writable, input: AsyncIterable<Uint8Array> | undefined): Promise<void> {
  for await (const chunk of input ?? []) {
    const refused = await new Promise((resolve) => stdin.write(chunk, resolve));
    if (refused) return;
  }
  stdin.end();
}
