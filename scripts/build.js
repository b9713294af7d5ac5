import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { say, step } from './step.js';

const STAMP = join('dist', '.sources');

/**
 * Whether dist/ was built, to the end, from the sources as they are now.
 * @param {string} root
 */
export function isBuilt(root) {
  return existsSync(join(root, STAMP)) && readFileSync(join(root, STAMP), 'utf8') === hashSources(root);
}

/**
 * Builds dist/ from nothing: the library and the command line with tsc, then what runs in a browser.
 * @param {string} root
 */
export function build(root) {
  say('Building...');
  const sources = hashSources(root);
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  // Any other NODE_ENV would put React's slow development build into the page.
  const options = { cwd: root, env: { ...process.env, NODE_ENV: 'production' } };
  const failure = 'The build failed; the cause is above.';
  step(failure, process.execPath, [join(root, 'node_modules/typescript/bin/tsc')], options);
  const bundlers = readdirSync(join(root, 'scripts')).filter((name) => /^build-[\w-]+\.ts$/.test(name));
  // The command line is bundled from what the others leave.
  for (const name of bundlers.sort((a, b) => Number(a === 'build-cli.ts') - Number(b === 'build-cli.ts')))
    step(failure, process.execPath, ['--import', 'tsx', join(root, 'scripts', name)], options);
  // npm sets this only when it links the command, and `npm link` outlives a rebuild.
  const command = join(root, 'dist/apps/cli/main.js');
  if (existsSync(command)) chmodSync(command, 0o755);
  writeFileSync(join(root, STAMP), sources);
}

/**
 * A hash of the names and contents of every file that the build reads.
 * @param {string} root
 */
export function hashSources(root) {
  /** @type {{include: string[]}} */
  const { include } = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8'));
  const hash = createHash('sha256');
  /** @param {string} path */
  const add = (path) => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (stats?.isFile()) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
    if (!stats?.isDirectory()) return;
    for (const name of readdirSync(join(root, path)).sort()) {
      if (!/^\.|^fixtures$|\.test\.tsx?$/.test(name)) add(`${path}/${name}`);
    }
  };
  for (const path of [...include, 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json']) add(path);
  return hash.digest('hex');
}
