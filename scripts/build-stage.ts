// Bundles everything that runs in the browser into dist/stage, once, so that recording only has to bundle the scene.
import { createHash } from 'node:crypto';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { build, type Plugin } from 'vite';
import { packageRoot } from '../capture/package-root.ts';
import { copySceneTypes } from './copy-scene-types.ts';
import { wat } from './wat-plugin.ts';

const outDir = join(packageRoot, 'dist', 'stage');
const PREFIX = '\0package:';

/** React is CommonJS, so a module that stands for it has to name each export. */
const packageEntries: Plugin = {
  name: 'package-entries',
  resolveId: (id) => (id.startsWith(PREFIX) ? id : undefined),
  load(id) {
    if (!id.startsWith(PREFIX)) return undefined;
    const name = id.slice(PREFIX.length);
    if (!name.startsWith('react')) return `export * from '${name}';`;
    if (name === 'zod') return `export * from '${name}'; export { default } from '${name}';`;
    const names = Object.keys(createRequire(import.meta.url)(name));
    return `import all from '${name}'; export default all; export const { ${names.join(', ')} } = all;`;
  },
};

/** Every browser that can record reads WOFF2, so KaTeX's other font formats would only add weight. */
const woff2Only: Plugin = {
  name: 'woff2-only',
  enforce: 'pre',
  transform: (code, id) =>
    id.endsWith('.css') ? code.replace(/,\s*url\([^)]*\.(woff|ttf)\)\s*format\([^)]*\)/g, '') : undefined,
};

/** React holds back what a `Suspense` waited for by 300 ms, which on the scene's clock would be frames with no model. */
const promptSuspense: Plugin = {
  name: 'prompt-suspense',
  transform: (code, id) =>
    id.includes('@react-three/fiber')
      ? code.replace(/(scheduleTimeout:) typeof setTimeout.*/, '$1 (commit) => setTimeout(commit),')
      : undefined,
};

const pages = (await readdir(join(packageRoot, 'runtime'), { recursive: true })).filter((file) =>
  file.endsWith('-page.ts'),
);

await build({
  configFile: false,
  root: packageRoot,
  base: './',
  publicDir: false,
  logLevel: 'warn',
  mode: 'production',
  define: { 'process.env.NODE_ENV': '"production"' },
  oxc: { jsx: { development: false } },
  plugins: [packageEntries, woff2Only, promptSuspense, wat],
  build: {
    outDir,
    emptyOutDir: true,
    target: 'es2023',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
    modulePreload: { polyfill: false },
    license: { fileName: 'LICENSES.md' },
    rolldownOptions: {
      preserveEntrySignatures: 'allow-extension',
      // Lottie evaluates an animation's expressions, which are as untrusted as the scene that plays it.
      checks: { eval: false, moduleLevelDirective: false, pluginTimings: false },
      input: {
        ...Object.fromEntries(pages.map((file) => [basename(file, '.ts'), join('runtime', file)])),
        page: 'runtime/scene/page.css',
        runtime: 'runtime/index.ts',
        react: `${PREFIX}react`,
        'jsx-runtime': `${PREFIX}react/jsx-runtime`,
        'react-dom': `${PREFIX}react-dom`,
        motion: `${PREFIX}framer-motion`,
        three: `${PREFIX}three`,
        'three-gltf': `${PREFIX}three/addons/loaders/GLTFLoader.js`,
        'three-fiber': `${PREFIX}@react-three/fiber`,
        zod: `${PREFIX}zod`,
      },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js', assetFileNames: '[name][extname]' },
    },
  },
});

await copySceneTypes(packageRoot);

// Cached segments are keyed on this, since any change to the stage may change a picture.
const digest = createHash('sha256');
for (const name of (await readdir(outDir)).sort()) digest.update(name).update(await readFile(join(outDir, name)));
await writeFile(join(outDir, 'version.txt'), digest.digest('hex'));
