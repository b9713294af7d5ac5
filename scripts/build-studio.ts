// Bundles the studio's interface into dist/studio.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'vite';
import { packageRoot } from '../capture/package-root.ts';

await build({
  configFile: false,
  root: join(packageRoot, 'apps/studio/ui'),
  publicDir: false,
  logLevel: 'warn',
  mode: 'production',
  define: { 'process.env.NODE_ENV': '"production"' },
  oxc: { jsx: { development: false } },
  build: {
    outDir: join(packageRoot, 'dist/studio'),
    emptyOutDir: true,
    target: 'es2023',
    // Each has `light-dark()`, which the theme switch needs left as it is, and `round()`.
    cssTarget: ['chrome125', 'firefox120', 'safari17.5'],
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
    modulePreload: { polyfill: false },
    license: { fileName: 'LICENSES.md' },
    rolldownOptions: { checks: { moduleLevelDirective: false, pluginTimings: false } },
  },
});

// tsc has to see the interface to check its types, but nothing loads the copy that it writes.
await rm(join(packageRoot, 'dist/apps/studio/ui'), { recursive: true, force: true });
