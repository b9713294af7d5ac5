// Bundles the page of a published folder into dist/player. The React component needs no bundling: tsc has built it.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'vite';
import { packageRoot } from '../capture/package-root.ts';
import { publishedFiles } from '../formats/published-files.ts';

const source = join(packageRoot, 'runtime', 'player', 'page');
const outDir = join(packageRoot, 'dist', 'player');

await build({
  configFile: false,
  root: packageRoot,
  publicDir: false,
  logLevel: 'warn',
  build: {
    outDir,
    emptyOutDir: true,
    target: 'es2022',
    reportCompressedSize: false,
    lib: { entry: join(source, 'main.ts'), formats: ['iife'], name: 'player', fileName: () => publishedFiles.script },
  },
});
const sheets = await Promise.all(['view.css', 'controls.css'].map((name) => readFile(join(source, name), 'utf8')));
await writeFile(join(outDir, publishedFiles.style), sheets.join('\n'));
