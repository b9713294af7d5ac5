// Bundles the packages of which Node uses a small part into dist/vendor, and points dist's imports of them there.
// They are then development packages, which an installation doesn't bring.
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { packageRoot } from '../capture/package-root.ts';
import { bundleForNode } from './bundle-for-node.ts';

const VENDORED = [
  'compromise/two',
  'katex',
  'prettier/plugins/babel',
  'prettier/plugins/estree',
  'prettier/standalone',
  'puppeteer-core',
  'remark-gfm',
  'remark-math',
  'remark-parse',
  'unified',
];
const PREFIX = '\0vendored:';

const PART = '\0part:';
/** What stands for a package of which we need less than it would bring. */
const PARTS: Record<string, string> = {
  'puppeteer-core': "export { launch } from 'puppeteer-core';",
  // Puppeteer wants it only to download browsers, and it is two thirds of the whole.
  'proxy-agent': 'export class ProxyAgent {}',
};

const dist = join(packageRoot, 'dist');
const outDir = join(dist, 'vendor');
const nameOf = (specifier: string) => specifier.replaceAll('/', '-');

await bundleForNode(outDir, {
  ssr: { noExternal: true },
  plugins: [
    {
      name: 'vendored-entries',
      enforce: 'pre',
      load: (id) => (id.startsWith(PART) ? PARTS[id.slice(PART.length)] : undefined),
      resolveId(id, importer) {
        const name = id.replace(PREFIX, '');
        if (name in PARTS && (id.startsWith(PREFIX) || !VENDORED.includes(name))) return PART + name;
        return id.startsWith(PREFIX) ? this.resolve(id.slice(PREFIX.length), importer ?? import.meta.filename) : null;
      },
    },
  ],
  build: {
    rolldownOptions: {
      input: Object.fromEntries(VENDORED.map((specifier) => [nameOf(specifier), PREFIX + specifier])),
      output: {
        comments: { legal: true, annotation: false, jsdoc: false },
      },
    },
  },
});

const IMPORT = new RegExp(`(?<=from |import\\()'(${VENDORED.join('|')})'`, 'g');

for (const name of await readdir(dist, { recursive: true })) {
  // The bundles are left alone: the stage's bytes are hashed. So is the benchmark, which has the packages themselves.
  if (!name.endsWith('.js') || /^(stage|studio|player|vendor|evals[\\/]bench)[\\/]/.test(name)) continue;
  const file = join(dist, name);
  const source = await readFile(file, 'utf8');
  const way = `./${relative(dirname(file), outDir).replaceAll('\\', '/')}`;
  const pointed = source.replace(IMPORT, (_, specifier: string) => `'${way}/${nameOf(specifier)}.js'`);
  if (pointed !== source) await writeFile(file, pointed);
}
