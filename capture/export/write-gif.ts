import { rm } from 'node:fs/promises';
import type { Run } from '../../formats/progress.ts';
import { partialName, writeThenRename } from '../files/scratch.ts';
import { gifArgs, gifPaletteArgs } from '../record/ffmpeg-args.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';
import { type GifTiming, gifTiming } from './gif-timing.ts';

async function* kept(pictures: AsyncIterable<Buffer>, { every, frames }: GifTiming): AsyncIterable<Buffer> {
  let frame = 0;
  for await (const picture of pictures) {
    if (frame % every === 0 && frame / every < frames) yield picture;
    frame++;
  }
}

/** A picture that stands for long deserves no more of the palette than one that moves. */
async function* withoutRepeats(pictures: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  let previous: Buffer | undefined;
  for await (const picture of pictures) {
    if (picture !== previous) yield picture;
    previous = picture;
  }
}

/** Reads the pictures twice, for the palette and then to use it: in one pass, ffmpeg would hold them all in memory. */
export async function writeGif(
  { output, frames, fps }: { output: string; frames: number; fps: number },
  read: () => AsyncIterable<Buffer>,
  run: Run,
): Promise<void> {
  const timing = gifTiming(frames, fps);
  if (timing.every > 1) {
    const message = `A GIF plays at most 50 frames a second, so this one has ${Number(timing.fps.toFixed(2))}, not ${fps}.`;
    run.onProgress?.({ type: 'notice', level: 'warning', message });
  }
  const palette = partialName(output);
  try {
    await runFfmpeg(gifPaletteArgs(palette), { ...run, input: withoutRepeats(read()) });
    await writeThenRename(output, (partial) =>
      runFfmpeg(gifArgs(timing, palette, partial), { ...run, input: kept(read(), timing) }),
    );
  } finally {
    await rm(palette, { force: true });
  }
}
