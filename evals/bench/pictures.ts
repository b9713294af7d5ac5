import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';

/** Three bytes a pixel: red, green, blue. */
export interface Picture {
  width: number;
  height: number;
  rgb: Uint8Array;
}

const EVERY_FRAME = ['-an', '-vsync', '0'];
const THUMBNAIL = { width: 480, height: 270 };

/** The numbered frames of a video, in rising order and at their own size. An image has the one frame 0. */
export async function readFrames(file: string, frames: number[]): Promise<Picture[]> {
  const select = `select='${frames.map((frame) => `eq(n,${frame})`).join('+')}'`;
  const filters = `${select},scale=flags=bicubic+accurate_rnd+full_chroma_int,format=rgb24`;
  const { stdout } = await runFfmpeg([
    '-i',
    file,
    ...EVERY_FRAME,
    '-vf',
    filters,
    '-f',
    'image2pipe',
    '-c:v',
    'ppm',
    '-',
  ]);
  return splitPpm(stdout);
}

/** The pictures in a stream of binary PPM files. */
export function splitPpm(stream: Buffer): Picture[] {
  const pictures: Picture[] = [];
  for (let offset = 0; offset < stream.length; ) {
    const header = stream.toString('latin1', offset, offset + 32).match(/^P6\n(\d+) (\d+)\n255\n/);
    if (!header) throw new Error(`ffmpeg wrote no PPM header at byte ${offset}`);
    const [width, height] = [Number(header[1]), Number(header[2])];
    const start = offset + header[0].length;
    offset = start + width * height * 3;
    pictures.push({ width, height, rgb: stream.subarray(start, offset) });
  }
  return pictures;
}

/** Every frame of a video, small and grey. */
export async function readThumbnails(file: string): Promise<Uint8Array[]> {
  const { width, height } = THUMBNAIL;
  const filters = `scale=${width}:${height}:flags=area,format=gray`;
  const { stdout } = await runFfmpeg(['-i', file, ...EVERY_FRAME, '-vf', filters, '-f', 'rawvideo', '-']);
  const size = width * height;
  return Array.from({ length: stdout.length / size }, (_, n) => stdout.subarray(n * size, (n + 1) * size));
}

/** The peak signal-to-noise ratio of two pictures of one size, in dB; at most 99, which means identical. */
export function psnrDb(a: Picture, b: Picture): number {
  let squares = 0;
  for (let i = 0; i < a.rgb.length; i++) squares += ((a.rgb[i] ?? 0) - (b.rgb[i] ?? 0)) ** 2;
  return Math.min(99, 10 * Math.log10((255 ** 2 * a.rgb.length) / squares));
}

/** The largest difference between two thumbnails at any pixel, in levels. */
export function largestChange(a: Uint8Array, b: Uint8Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs((a[i] ?? 0) - (b[i] ?? 0)));
  return largest;
}

/** How many frames a video's file holds. */
export async function countFrames(file: string): Promise<number> {
  const { stdout } = await runFfmpeg(['-i', file, '-an', '-c', 'copy', '-f', 'framecrc', '-']);
  return stdout.toString().match(/^0,/gm)?.length ?? 0;
}
