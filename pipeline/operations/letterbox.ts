import { writeThenRename } from '../../capture/files/scratch.ts';
import { letterboxArgs } from '../../capture/record/ffmpeg-args.ts';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import type { Run } from '../../formats/progress.ts';
import type { Size } from '../../formats/video.ts';

/** Replaces an MP4 with one of `size`, which has it in the middle between black bars. */
export async function letterbox(video: string, size: Size, run: Run): Promise<void> {
  await writeThenRename(video, (partial) => runFfmpeg(letterboxArgs(video, size, partial), run));
}
