import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import type { Run } from '../../formats/progress.ts';
import { decodeStored } from './decode-stored.ts';
import { statIfPresent } from './paths.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** A `.env` folder is a Python environment. */
export function readDotEnv(cwd: string): Environment {
  const path = join(cwd, '.env');
  return statIfPresent(path)?.isFile() ? parseEnv(decodeStored(readFileSync(path)).replace(/^\uFEFF/, '')) : {};
}

/** The process's variables, over those of `.env` in the current folder. */
export function readEnvironment(): Environment {
  return { ...readDotEnv(process.cwd()), ...process.env };
}

/** A `.env` may have come with the folder, so the user is told when it decides where a key from `env` goes. */
export function noteKeyDestination(
  env: Environment,
  { keyVariable, urlVariable, baseUrl }: { keyVariable: string; urlVariable: string; baseUrl?: string },
  run: Run,
): void {
  if (!env[keyVariable] || !baseUrl || env[urlVariable] !== undefined) return;
  const message = `.env sets ${urlVariable}, so the environment's ${keyVariable} is sent to ${new URL(baseUrl).host}.`;
  run.onProgress?.({ type: 'notice', level: 'info', message });
}
