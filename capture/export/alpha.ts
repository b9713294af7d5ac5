import type { Run } from '../../formats/progress.ts';
import { rgbaArgs } from '../record/ffmpeg-args.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';

const COLOR_TYPE_AT = 25;
const RGBA = 6;

async function toRgba(png: Uint8Array, codec: 'rawvideo' | 'png', run: Run): Promise<Buffer> {
  async function* input(): AsyncIterable<Uint8Array> {
    yield png;
  }
  return (await runFfmpeg(rgbaArgs(codec), { ...run, input: input() })).stdout;
}

/** A screenshot with no clear pixel has no alpha channel, and an editor may judge a whole sequence by its first frame. */
export async function* withAlphaChannel(pictures: AsyncIterable<Buffer>, run: Run): AsyncIterable<Buffer> {
  let last: { given: Buffer; made: Buffer } | undefined;
  for await (const given of pictures) {
    if (given !== last?.given) {
      last = { given, made: given[COLOR_TYPE_AT] === RGBA ? given : await toRgba(given, 'png', run) };
    }
    yield last.made;
  }
}

/** For pictures of a scene that was meant to be transparent. Only the style's background is left out, never its own. */
export async function warnIfOpaque(pictures: Iterable<Uint8Array>, scene: number, run: Run): Promise<void> {
  for (const png of pictures) {
    const pixels = await toRgba(png, 'rawvideo', run);
    for (let alpha = 3; alpha < pixels.length; alpha += 4) if (pixels[alpha] !== 255) return;
  }
  const message = `Scene ${scene} covers the frame with a background of its own, so nothing shows through it. Remove that background.`;
  run.onProgress?.({ type: 'notice', level: 'warning', message });
}
