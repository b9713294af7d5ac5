import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../capture/package-root.ts';
import { findBreaches } from './import-rules.ts';

const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
const files = execFileSync('git', listing, { cwd: packageRoot, encoding: 'utf8' })
  .split('\0')
  .filter((file) => file && existsSync(join(packageRoot, file)));
const breaches = files.flatMap((file) => findBreaches(file, () => readFileSync(join(packageRoot, file), 'utf8')));

for (const breach of breaches) console.error(breach);
console.log(`Import rules: ${files.length} files, ${breaches.length} breaches.`);
process.exitCode = breaches.length > 0 ? 1 : 0;
