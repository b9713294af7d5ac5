import type { Run } from '../../formats/progress.ts';
import { rgbaArgs } from '../record/ffmpeg-args.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';

/** For a picture that was meant to be transparent. Only the style's background is left out, never a scene's own. */
export async function warnIfOpaque(png: Uint8Array, scene: number, run: Run): Promise<void> {
  async function* input(): AsyncIterable<Uint8Array> {
    yield png;
  }
  const { stdout: pixels } = await runFfmpeg(rgbaArgs(), { ...run, input: input() });
  for (let alpha = 3; alpha < pixels.length; alpha += 4) if (pixels[alpha] !== 255) return;
  const message = `Scene ${scene} covers the frame with a background of its own, so nothing shows through it. Remove that background.`;
  run.onProgress?.({ type: 'notice', level: 'warning', message });
}
