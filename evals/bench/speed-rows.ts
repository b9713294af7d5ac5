import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { packageRoot } from '../../capture/package-root.ts';
import { builtInStyles } from '../../design/styles/built-in-styles.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import { percentile } from './figures.ts';
import { countFrames, readFrames } from './pictures.ts';
import { readProjectLength } from './project-length.ts';
import type { Figure, FigureRow } from './row.ts';
import { runCommand } from './run-command.ts';

const SCRIPTS = join(packageRoot, 'examples/scripts');
const STILL_RUNS = 5;

/** `still` of a lone scene, which has no cache: the process starts, bundles, and plays to the middle. */
export const stillRow: FigureRow = {
  name: 'still',
  async measure({ cli, folder, signal }) {
    const output = join(folder, 'still.png');
    const scene = join(packageRoot, 'evals/bench/scenes/Beats.tsx');
    const times: number[] = [];
    for (let run = 0; run < STILL_RUNS; run++) {
      await rm(output, { force: true });
      const command = [...cli, 'still', scene, '--duration', '10', '--at', '5', '-o', output];
      times.push((await runCommand(command, { signal })).seconds);
      const [picture] = await readFrames(output, [0]);
      if (!picture?.rgb.includes(255))
        throw new ScenewrightError('wrong-picture', "The still lacks the scene's title.");
    }
    return [{ name: 'cold start to the file, median', value: percentile(times, 0.5), unit: 's', atMost: 2.5 }];
  },
};

/** `make` of each English example script in each style, from nothing. */
export const makeStylesRow: FigureRow = {
  name: 'make-styles',
  async measure({ cli, folder, signal }) {
    const scripts = (await readdir(SCRIPTS, { withFileTypes: true })).filter((entry) => entry.isFile());
    const figures: Figure[] = [];
    for (const style of builtInStyles.keys()) {
      const shares: number[] = [];
      for (const { name } of scripts) {
        const project = join(folder, 'styled');
        const flags = ['--project', project, '--provider', 'builtin', '--style', style];
        const { seconds } = await runCommand([...cli, 'make', join(SCRIPTS, name), ...flags], { signal });
        const { frames, fps } = await readProjectLength(project);
        if ((await countFrames(join(project, 'video.mp4'))) !== frames) {
          throw new ScenewrightError('wrong-picture', `${name} in ${style} does not have its ${frames} frames.`);
        }
        shares.push(seconds / (frames / fps));
        await rm(project, { recursive: true });
      }
      figures.push({ name: `${style}, slowest script`, value: Math.max(...shares), unit: '× its length', atMost: 1 });
    }
    return figures;
  },
};
