import { chmodSync, copyFileSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Host } from './host.ts';
import { identify, isProgram } from './programs.ts';
import { toolCache } from './tool-cache.ts';

/** The ffmpeg of the optional package `@ffmpeg-installer/ffmpeg`, ready to run; undefined if it is not installed. */
export function npmFfmpeg(host: Host): string | undefined {
  let path: string;
  try {
    ({ path } = createRequire(import.meta.url)('@ffmpeg-installer/ffmpeg') as { path: string });
  } catch {
    return undefined;
  }
  return runnable(path, host);
}

/**
 * A path at which `file` can be run. The package sets the permission in an install script, which npm may not run,
 * and its folder may belong to another user, so a copy in this user's cache gets the permission.
 */
export function runnable(file: string, host: Host): string {
  if (isProgram(file)) return file;
  const copy = join(toolCache(host), `ffmpeg-${identify(file)}`);
  if (!isProgram(copy)) {
    const draft = `${copy}.${process.pid}`;
    copyFileSync(file, draft);
    chmodSync(draft, 0o755);
    renameSync(draft, copy);
  }
  return copy;
}
