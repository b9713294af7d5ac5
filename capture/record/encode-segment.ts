import { writeFile } from 'node:fs/promises';
import type { Size } from '../../formats/video.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';
import { segmentArgs } from './ffmpeg-args.ts';
import { repeatFrames } from './repeat-frames.ts';

/** The picture of one frame. Its bytes may be written over once the next is asked for. */
export interface Picture {
  bytes: Uint8Array;
  isNew: boolean;
}

export interface SegmentFile {
  path: string;
  size: Size;
  fps: number;
}

/** Writes pictures as a raw H.264 stream that starts on a key frame. */
export async function encodeSegment(
  pictures: AsyncIterable<Picture>,
  format: 'png' | 'i420',
  { path, size, fps }: SegmentFile,
  signal?: AbortSignal,
): Promise<void> {
  const counts: number[] = [];
  async function* newPictures(): AsyncIterable<Uint8Array> {
    for await (const { bytes, isNew } of pictures) {
      if (!isNew && counts.length > 0) counts.push((counts.pop() ?? 0) + 1);
      else {
        counts.push(1);
        yield bytes;
      }
    }
  }
  const { stdout } = await runFfmpeg(segmentArgs(format, size, fps), { signal, input: newPictures() });
  await writeFile(path, repeatFrames(stdout, counts, size));
}
