import { readFileSync, writeFileSync } from 'node:fs';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import type { Picture } from './media.ts';

const CLIP = { width: 64, height: 32 };

/** Frame n has n in binary across its top half, and a white bottom half, which tells up from down. */
async function* numberedFrames(count: number): AsyncIterable<Uint8Array> {
  const { width, height } = CLIP;
  for (let frame = 0; frame < count; frame++) {
    const isWhite = (at: number) => at >= (width * height) / 2 || (frame >> ((at % width) >> 3)) & 1;
    yield Uint8Array.from({ length: width * height }, (_, at) => (isWhite(at) ? 255 : 0));
  }
}

/** Runs ffmpeg with numbered frames at 25 fps as its first input. */
export async function encodeNumbered(frames: number, args: string[]): Promise<void> {
  const raw = ['-f', 'rawvideo', '-pix_fmt', 'gray', '-s', `${CLIP.width}x${CLIP.height}`, '-r', '25', '-i', 'pipe:0'];
  await runFfmpeg(['-v', 'error', ...raw, ...args], { input: numberedFrames(frames) });
}

/** Marks an MP4 or MOV as a phone does: to be turned a quarter clockwise. ffmpeg's flag for it differs by release. */
export function markRotated(path: string): void {
  const bytes = readFileSync(path);
  const matrix = bytes.lastIndexOf('tkhd') + 44;
  for (const [index, value] of [0, 1, 0, -1, 0].entries()) bytes.writeInt32BE(value * 65_536, matrix + index * 4);
  writeFileSync(path, bytes);
}

/** The number of the clip's frame whose top left is here, or NaN if there is no such frame. */
export function numberAt(picture: Picture, left: number, top: number): number {
  const bit = (x: number, y: number) => {
    const [red, , blue] = picture.at(left + x, top + y);
    return red > 200 && blue > 200 ? 1 : red < 55 && blue < 55 ? 0 : Number.NaN;
  };
  const bits = Array.from({ length: 8 }, (_, index) => (bit(index * 8 + 4, 24) ? bit(index * 8 + 4, 8) : Number.NaN));
  return bits.reduce((sum, value, index) => sum + value * 2 ** index, 0);
}

/** The amplitude of one frequency in a stretch of 48 kHz sound. */
export function toneLevel(sound: Float32Array, hz: number, fromS: number, toS: number): number {
  const part = sound.subarray(Math.round(fromS * 48_000), Math.round(toS * 48_000));
  const along = (wave: (angle: number) => number) =>
    part.reduce((sum, sample, index) => sum + sample * wave((2 * Math.PI * hz * index) / 48_000), 0);
  return (2 * Math.hypot(along(Math.cos), along(Math.sin))) / part.length;
}
