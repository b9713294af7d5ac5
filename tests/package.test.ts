import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';

const dist = join(packageRoot, 'dist');
const IMPORT = /(?:^(?:import|export) (?:[^;'"]* from )?|\bimport\()['"]([^'"]+)['"]/gm;

// A clone has the development packages too, so no other test would miss one.
test('the built package imports only what is installed with it', () => {
  const manifest = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
  const declared = { ...manifest.dependencies, ...manifest.optionalDependencies, ...manifest.peerDependencies };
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
