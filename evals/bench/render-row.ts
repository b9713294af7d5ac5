import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { packageRoot } from '../../capture/package-root.ts';
import { type Expectation, judgeVideo } from './judge-video.ts';
import { readFrames } from './pictures.ts';
import type { Bench, Contender, Row } from './row.ts';
import { runCommand } from './run-command.ts';

const SECONDS = 10;
const FPS = 24;
/** Three of these fall where Beats is in mid-motion. */
const COMPARED_FRAMES = [6, 90, 186, 234];
const LEAST_PSNR_DB = 32;
/** A peer draws its own twin of the scene. In another font a right twin scores about 18 dB; the wrong scene, 14. */
const LEAST_PEER_PSNR_DB = 16;

interface BenchScene {
  /** The name of a file in `scenes/`. */
  scene: string;
  /** Stretches, in seconds, in which something plainly moves. */
  moving: [number, number][];
  /** A scene that is there for its seams runs unopposed. */
  checkSeams?: boolean;
}

/** Ten seconds of one scene, recorded from nothing, against the peer or else our screenshot path. */
export function renderRow({ scene, moving, checkSeams }: BenchScene): Row {
  const input = [join(packageRoot, 'evals/bench/scenes', `${scene}.tsx`), '--duration', String(SECONDS)];
  return {
    name: scene.toLowerCase(),
    async prepare(bench) {
      const expected = {
        frames: SECONDS * FPS,
        screenshots: await takeScreenshots(input, bench),
        moving: moving.map(([from, to]): [number, number] => [Math.ceil(from * FPS), Math.floor(to * FPS)]),
        checkSeams,
      };
      const contender = (name: string, command: string[], leastPsnrDb: number): Contender => {
        const output = join(bench.folder, `${scene}-${name}.mp4`);
        return {
          name,
          command: [...command, output],
          output,
          before: () => rm(output, { force: true }),
          judge: () => judgeVideo(output, { ...expected, leastPsnrDb }),
        };
      };

      const render = [...bench.cli, 'render', ...input, '--no-cache'];
      const ours = contender('scenewright', [...render, '-o'], LEAST_PSNR_DB);
      if (checkSeams) return [ours];
      if (!bench.peer)
        return [ours, contender('screenshot', [...render, '--capture', 'screenshot', '-o'], LEAST_PSNR_DB)];
      return [ours, contender('peer', [...bench.peer, scene], LEAST_PEER_PSNR_DB)];
    },
  };
}

async function takeScreenshots(input: string[], { cli, folder, signal }: Bench): Promise<Expectation['screenshots']> {
  const file = join(folder, 'screenshot.png');
  const screenshots: Expectation['screenshots'] = [];
  for (const frame of COMPARED_FRAMES) {
    await runCommand([...cli, 'still', ...input, '--at', String(frame / FPS), '--capture', 'screenshot', '-o', file], {
      signal,
    });
    screenshots.push(...(await readFrames(file, [0])).map((picture) => ({ frame, picture })));
  }
  return screenshots;
}
