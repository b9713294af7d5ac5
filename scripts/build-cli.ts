// Bundles the command line, which then starts from a few files in place of some hundreds. The library stays as it is.
import { readFile, writeFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import type { Plugin } from 'vite';
import { packageRoot } from '../capture/package-root.ts';
import { bundleForNode } from './bundle-for-node.ts';

/** The packages that nearly every command loads. The others are imported as usual, when they are needed. */
const INLINED = ['commander', 'image-dimensions', 'ipaddr.js', 'jsonc-parser', 'mrmime', 'zod'];

const dist = join(packageRoot, 'dist');
const inDist = (id: string): string => relative(dist, id).replaceAll(sep, '/');

/** Modules find the package's files from their own place, so each keeps the address that it has in the library. */
const keepAddresses: Plugin = {
  name: 'keep-addresses',
  transform(code, id) {
    if (inDist(id).startsWith('..')) return undefined;
    const address = `new URL(${JSON.stringify(`../${inDist(id)}`)}, import.meta.url).href`;
    return code.replace(/(?<!['"])import\.meta\.url/g, address);
  },
};

const leaveVendored: Plugin = {
  name: 'leave-vendored',
  enforce: 'pre',
  resolveId(id) {
    const file = /\.\.\/(vendor\/[^/]+)$/.exec(id)?.[1];
    return file && { id: `../${file}`, external: true };
  },
};

await bundleForNode(join(dist, 'cli'), {
  ssr: { noExternal: INLINED },
  plugins: [keepAddresses, leaveVendored],
  build: {
    rolldownOptions: {
      checks: { ineffectiveDynamicImport: false },
      makeAbsoluteExternalsRelative: false,
      input: join(dist, 'apps/cli/run-cli.js'),
      output: { comments: false },
    },
  },
});

const main = join(dist, 'apps/cli/main.js');
await writeFile(main, (await readFile(main, 'utf8')).replace(/\.\/run-cli\.js/, '../../cli/run-cli.js'));
