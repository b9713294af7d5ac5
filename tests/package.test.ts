import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';

const dist = join(packageRoot, 'dist');
const IMPORT = /(?:^(?:import|export) (?:[^;'"]* from )?|\bimport\()['"]([^'"]+)['"]/gm;
const manifest = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
const declared = { ...manifest.dependencies, ...manifest.optionalDependencies, ...manifest.peerDependencies };

// A clone has the development packages too, so no other test would miss one.
test('the built package imports only what is installed with it', () => {
  const files = new Set(
    readdirSync(dist, { recursive: true })
      .filter((file) => /^(index|runtime.player.index|(apps(?!.studio.ui)|capture|pipeline|service).*)\.js$/.test(file))
      .map((file) => join(dist, file)),
  );
  const undeclared = [];
  for (const file of files) {
    const code = readFileSync(file, 'utf8').replace(/^\s*(\/\/|\/?\*).*/gm, '');
    for (const [, specifier] of code.matchAll(IMPORT)) {
      if (specifier.startsWith('.')) files.add(join(dirname(file), specifier));
      else if (!isBuiltin(specifier) && !declared[/^(@[^/]+\/)?[^/]+/.exec(specifier)[0]])
        undeclared.push(`${relative(dist, file)}: ${specifier}`);
    }
  }
  expect(files).toContain(join(dist, 'vendor/prettier-standalone.js'));
  expect(undeclared, 'Move the package to "dependencies", or list it in scripts/build-vendor.ts.').toEqual([]);
});

test('its types stand without any that an installation lacks', () => {
  const entries = Object.values(manifest.exports).flatMap(({ types }) => types ?? []);
  const flags = ['--ignoreConfig', '--noEmit', '--strict', '--module', 'nodenext', '--listFiles'];
  const tsc = join(packageRoot, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, ...entries], {
    cwd: packageRoot,
    encoding: 'utf8',
  });
  expect(status, stdout).toBe(0);
  const packages = new Set(stdout.match(/(?<=node_modules\/)(@[^/]+\/)?[^/]+/g));
  expect(packages).toContain('zod');
  const lacking = [...packages].filter((name) => name in manifest.devDependencies && !(name in declared));
  expect(lacking, 'Mark what the library does not export as @internal.').toEqual([]);
});
