import { build, type InlineConfig, mergeConfig } from 'vite';
import { packageRoot } from '../capture/package-root.ts';

/** Writes a bundle that Node runs to `outDir`, with the licences of the packages in it. */
export async function bundleForNode(outDir: string, own: InlineConfig): Promise<void> {
  const common: InlineConfig = {
    configFile: false,
    root: packageRoot,
    publicDir: false,
    logLevel: 'warn',
    mode: 'production',
    build: {
      ssr: true,
      outDir,
      emptyOutDir: true,
      target: 'node20',
      reportCompressedSize: false,
      license: { fileName: 'LICENSES.md' },
      rolldownOptions: {
        checks: { pluginTimings: false },
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  };
  await build(mergeConfig(common, own));
}
