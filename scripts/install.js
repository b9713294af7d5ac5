import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SetupError, say, step } from './step.js';

/** @typedef {Record<string, {version?: string, optional?: boolean}>} Packages */

/**
 * Whether node_modules holds what the lock file lists, whoever installed it.
 * npm writes its own record last, so an interrupted install has none.
 * @param {string} root
 */
export function isInstalled(root) {
  const record = join(root, 'node_modules', '.package-lock.json');
  if (!existsSync(record)) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).every(([folder, wanted]) => {
    if (folder === '' || (wanted.optional && !installed[folder])) return true;
    return installed[folder]?.version === wanted.version && existsSync(join(root, folder, 'package.json'));
  });
}

/**
 * Installs exactly what the lock file lists, the development packages included whatever NODE_ENV says.
 * @param {string} root
 */
export function install(root) {
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) {
    throw new SetupError(
      'node_modules is a link to a folder that does not match package-lock.json. Installing would empty that folder ' +
        'for all who share it, so update it where it lives, or remove the link.',
    );
  }
  say('Installing packages (only needed once)...');
  // No package needs its install script. The last flags undo what an outer `npm install -g` or `npm pack --dry-run`
  // passes down in the environment.
  const args = ['ci', '--include=dev', '--include=optional', '--ignore-scripts', '--loglevel=error'];
  args.push('--global=false', '--dry-run=false');
  const failure = 'The packages could not be installed. Mend what npm reports above, and run the command again.';
  const npm = process.env.npm_execpath;
  if (npm?.endsWith('npm-cli.js')) step(failure, process.execPath, [npm, ...args], { cwd: root });
  else step(failure, 'npm', args, { cwd: root, shell: process.platform === 'win32' });
}

/**
 * @param {string} lockFile
 * @returns {Packages}
 */
function packagesIn(lockFile) {
  return JSON.parse(readFileSync(lockFile, 'utf8')).packages;
}
