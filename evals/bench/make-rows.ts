import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packageRoot } from '../../capture/package-root.ts';
import { videoSchema } from '../../formats/video.ts';
import { largestChange, readFrames, readThumbnails } from './pictures.ts';
import type { Bench, Row } from './row.ts';
import { runCommand } from './run-command.ts';

const EDITED_SCENE_MS = 5000;

/** `make` on a finished project in which nothing has changed. */
export const makeAgainRow: Row = {
  name: 'make-again',
  async prepare(bench) {
    const { command, output } = await makeExample(bench);
    const first = await readFile(output);
    return [
      {
        name: 'scenewright',
        command,
        output,
        before: async () => {},
        judge: async () => ({ faults: first.equals(await readFile(output)) ? [] : ['the video changed'] }),
      },
    ];
  },
};

/** `make` after a hand edit to one scene. Each run paints a square of a new colour, so that no cache can answer it. */
export const makeEditRow: Row = {
  name: 'make-edit',
  async prepare(bench) {
    const { command, output, project } = await makeExample(bench);
    const { scenes, fps } = videoSchema.parse(JSON.parse(await readFile(join(project, 'video.json'), 'utf8')));
    const middles = scenes.map(({ startMs, durationMs }) => Math.round(((startMs + durationMs / 2) * fps) / 1000));
    const misses = scenes.map(({ durationMs }) => Math.abs(durationMs - EDITED_SCENE_MS));
    // One between two others, so that both its transitions are recorded again.
    const target = misses.indexOf(Math.min(...misses.slice(1, -1)), 1);
    const file = join(project, scenes[target]?.file ?? '');
    const source = await readFile(file, 'utf8');
    const first = await readThumbnails(output);
    let edits = 0;
    const colour = () => [(edits * 37) % 256, 200, (edits * 101) % 256];

    return [
      {
        name: 'scenewright',
        command,
        output,
        async before() {
          edits++;
          await writeFile(file, withSquare(source, colour()));
        },
        async judge() {
          const now = await readThumbnails(output);
          if (now.length !== first.length) return { faults: [`${now.length} frames, not ${first.length}`] };
          const faults = middles.flatMap((frame, scene) => {
            const [before, after] = [first[frame], now[frame]];
            const same = before && after && largestChange(before, after) === 0;
            return same || scene === target ? [] : [`scene ${scene} changed`];
          });
          const [edited] = await readFrames(output, middles.slice(target, target + 1));
          const seen = (channel: number) => edited?.rgb[(32 * edited.width + 32) * 3 + channel] ?? Number.NaN;
          const shown = colour().every((level, channel) => Math.abs(level - seen(channel)) <= 8);
          return { faults: shown ? faults : [...faults, 'the edit is not in the video'] };
        },
      },
    ];
  },
};

async function makeExample({ cli, folder, signal }: Bench) {
  const project = join(folder, 'project');
  const script = join(packageRoot, 'examples/scripts/caching.md');
  const command = [...cli, 'make', script, '--project', project, '--provider', 'builtin'];
  await runCommand(command, { signal });
  return { command, project, output: join(project, 'video.mp4') };
}

function withSquare(source: string, colour: number[]): string {
  const style = { position: 'absolute', top: 0, left: 0, width: 64, height: 64, background: `rgb(${colour.join()})` };
  return source.replace(
    /export default (\w+);/,
    `export default function Edited(props: { currentTime: number }) {
  return <><$1 {...props} /><div style={${JSON.stringify(style)}} /></>;
}`,
  );
}
