import { cp, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packageRoot } from '../../capture/package-root.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import { readComposition } from '../../pipeline/project/read-composition.ts';
import { framePsnrsDb, soundMatchDb } from './compare-videos.ts';
import { ExportHost } from './export-host.ts';
import { launchOrdinary } from './launch-ordinary.ts';
import { watchTree } from './process-memory.ts';
import type { Bench, Figure, FigureRow } from './row.ts';
import { runCommand } from './run-command.ts';

const SHOWCASES = ['binary-search', 'network-request', 'rocket-orbit'];
const SAMPLE_EVERY_MS = 1000;

async function measureShowcase(name: string, { cli, folder, signal }: Bench): Promise<Figure[]> {
  const project = join(folder, `export-${name}`);
  const [rendered, exported] = [join(project, 'video.mp4'), join(folder, `${name}-browser.mp4`)];
  await cp(join(packageRoot, 'examples', name), project, { recursive: true });
  await runCommand([...cli, 'make', project, '--provider', 'builtin'], { signal });

  // Watching the network would copy every frame's picture, which is a URL, to this process.
  const browser = await launchOrdinary([], { networkEnabled: false });
  const stop = () => browser.close().catch(() => {});
  signal?.addEventListener('abort', stop);
  const readMemory = watchTree(browser.process()?.pid ?? 0);
  let peakBytes = 0;
  const sampler = setInterval(() => {
    if (process.platform !== 'win32') peakBytes = Math.max(peakBytes, readMemory().bytes);
  }, SAMPLE_EVERY_MS);
  let host: ExportHost | undefined;
  let seconds: number;
  try {
    host = await ExportHost.open(browser);
    const options = await host.publish(readComposition(new ProjectFolder(project)), join(project, '.cache'));
    const startMs = performance.now();
    const { bytes } = await host.export(options);
    seconds = (performance.now() - startMs) / 1000;
    await writeFile(exported, bytes);
  } finally {
    clearInterval(sampler);
    signal?.removeEventListener('abort', stop);
    host?.close();
    await stop();
  }
  const psnrs = await framePsnrsDb(exported, rendered);
  return [
    { name: `${name}, speed`, value: psnrs.length / seconds, unit: 'fps' },
    { name: `${name}, worst frame against render`, value: Math.min(...psnrs), unit: 'dB', atLeast: 30 },
    { name: `${name}, sound against render`, value: await soundMatchDb(exported, rendered), unit: 'dB', atLeast: 20 },
    { name: `${name}, the browser's peak memory`, value: peakBytes / 1e6, unit: 'MB' },
  ];
}

/** Each showcase, whole and at its own size and rate, exported to MP4 in a browser with no flag. */
export const exportRow: FigureRow = {
  name: 'browser-export',
  async measure(bench) {
    const figures: Figure[] = [];
    for (const name of SHOWCASES) figures.push(...(await measureShowcase(name, bench)));
    return figures;
  },
};
