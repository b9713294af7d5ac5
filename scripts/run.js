// The entry point of the npm scripts. It and the files it imports run before anything is installed,
// so they are plain JavaScript and use only Node.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, isBuilt } from './build.js';
import { install, isInstalled } from './install.js';
import { SetupError, say } from './step.js';
import { withLock } from './with-lock.js';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const [task = '', ...args] = process.argv.slice(2);

/** @type {Record<string, () => Promise<void>>} */
const TASKS = {
  async start() {
    await getReady();
    const example = ['make', join(root, 'examples/scripts/caching.md'), '--project', join(root, 'outputs/caching')];
    if (args.length === 0) say('Making the example video. For your own: npm start -- make my-script.md');
    await become('dist/apps/cli/main.js', args.length > 0 ? args : example, callersFolder());
  },
  async test() {
    await getReady();
    process.env.NODE_ENV = 'test';
    await become('node_modules/vitest/vitest.mjs', ['run', ...args], root);
  },
  async bench() {
    await getReady();
    await become('dist/evals/bench/main.js', args, callersFolder());
  },
  async baseline() {
    await getReady();
    const save = ['--save-baseline', 'evals/suites/smoke.baseline.json'];
    await become('dist/apps/cli/main.js', ['eval', 'suite:smoke', ...save], root);
  },
  async matrix() {
    await getReady();
    await become('dist/evals/matrix/main.js', args, callersFolder());
  },
  build: () => getReady({ rebuild: true }),
  async prepare() {
    // npm also runs this after `npm ci --omit=dev`, whose caller does not want the build tools put back.
    const installedHere = ['ci', 'install'].includes(process.env.npm_command ?? '') && process.env.INIT_CWD === root;
    if (installedHere && existsSync(join(root, 'node_modules')) && !isInstalled(root)) {
      say('Not building, as the development packages were left out. `npm run build` installs them and builds.');
      return;
    }
    await getReady();
  },
};

/** Installs and builds, each only if it is out of date. */
async function getReady({ rebuild = false } = {}) {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    throw new SetupError(`Scenewright needs Node 20.19 or later, and this is ${process.versions.node}.`);
  }
  if (!rebuild && isInstalled(root) && isBuilt(root)) return;
  await withLock(join(root, '.cache', 'setup.lock'), () => {
    if (!isInstalled(root)) install(root);
    if (rebuild || !isBuilt(root)) build(root);
  });
}

/** npm runs a script in the package's folder, and keeps the one in which the command was typed in INIT_CWD. */
function callersFolder() {
  return (process.env.npm_lifecycle_event === task && process.env.INIT_CWD) || process.cwd();
}

/**
 * Runs a program in this process, so that signals and the exit status need no passing on.
 * @param {string} program
 * @param {string[]} programArgs
 * @param {string} folder
 */
async function become(program, programArgs, folder) {
  process.chdir(folder);
  process.argv = [process.execPath, join(root, program), ...programArgs];
  await import(pathToFileURL(join(root, program)).href);
}

try {
  const perform = TASKS[task];
  if (!perform) throw new SetupError(`Usage: node scripts/run.js ${Object.keys(TASKS).join('|')}`);
  await perform();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  say(error.message);
  process.exitCode = 1;
}
