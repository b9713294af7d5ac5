import { PNG } from 'pngjs';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import { splitPpm } from '../../evals/bench/pictures.ts';

export class Picture {
  constructor(
    readonly data: Uint8Array,
    readonly width: number,
    readonly height: number,
  ) {}

  at(x: number, y: number): number[] {
    const start = (Math.floor(y) * this.width + Math.floor(x)) * 3;
    return [this.data[start], this.data[start + 1], this.data[start + 2]];
  }

  /** How many pixels of a row are bright, counting part of an edge pixel. */
  brightWidth(y: number): number {
    let sum = 0;
    for (let x = 0; x < this.width; x++) sum += this.at(x, y)[1] / 255;
    return sum;
  }

  psnr(other: Picture): number {
    const squares = this.data.reduce((sum, level, index) => sum + (level - other.data[index]) ** 2, 0);
    return 10 * Math.log10(255 ** 2 / (squares / this.data.length));
  }
}

/** Every frame of a video, converted by the colour tags in the file, as a player would. */
export async function readFrames(path: string): Promise<Picture[]> {
  const toRgb = 'scale=flags=accurate_rnd+full_chroma_int,format=rgb24';
  const args = [
    '-v',
    'error',
    '-i',
    `file:${path}`,
    '-vsync',
    '0',
    '-vf',
    toRgb,
    '-c:v',
    'ppm',
    '-f',
    'image2pipe',
    'pipe:1',
  ];
  const { stdout } = await runFfmpeg(args);
  return splitPpm(stdout).map(({ rgb, width, height }) => new Picture(rgb, width, height));
}

export async function readPng(png: Uint8Array): Promise<Picture> {
  const { width, height, data } = PNG.sync.read(Buffer.from(png));
  const rgb = Buffer.alloc(width * height * 3);
  for (let from = 0, to = 0; to < rgb.length; from++) if (from % 4 < 3) rgb[to++] = data[from];
  return new Picture(rgb, width, height);
}

/** A file's sound at 48 kHz, mixed to mono. */
export async function readSound(path: string): Promise<Float32Array> {
  const { stdout } = await runFfmpeg([
    '-v',
    'error',
    '-i',
    `file:${path}`,
    '-ac',
    '1',
    '-ar',
    '48000',
    '-f',
    'f32le',
    'pipe:1',
  ]);
  return new Float32Array(new Uint8Array(stdout).buffer);
}

export function worstDifference(color: number[], expected: number[]): number {
  return Math.max(...color.map((level, channel) => Math.abs(level - expected[channel])));
}
