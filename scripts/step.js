import { spawnSync } from 'node:child_process';

/** A failure of the set-up, shown without a stack trace. */
export class SetupError extends Error {}

/**
 * Tells the user something. Stdout is left to the command that they asked for.
 * @param {string} message
 */
export function say(message) {
  process.stderr.write(`${message}\n`);
}

/**
 * Runs a program to its end with all its output on stderr.
 * @param {string} failure What to say if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} options
 */
export function step(failure, program, args, options) {
  const { status, error } = spawnSync(program, args, { ...options, stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new SetupError(error ? `${failure} ${error.message}` : failure);
}
