import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';

export class Picture {
  constructor(
    readonly data: Uint8Array,
    readonly width: number,
    readonly height: number,
  ) {}

  at(x: number, y: number): number[] {
    const start = (Math.floor(y) * this.width + Math.floor(x)) * 3;
    return [...this.data.subarray(start, start + 3)];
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

async function decode(inputArgs: string[], input?: Uint8Array): Promise<Picture[]> {
  const toRgb = 'scale=flags=accurate_rnd+full_chroma_int,format=rgb24';
  const args = ['-v', 'error', ...inputArgs, '-vsync', '0', '-vf', toRgb, '-c:v', 'ppm', '-f', 'image2pipe', 'pipe:1'];
  const { stdout } = await runFfmpeg(args, {
    input:
      input &&
      (async function* () {
        yield input;
      })(),
  });
  const pictures: Picture[] = [];
  for (let at = 0; at < stdout.length; ) {
    const [header, width, height] = /^P6\n(\d+) (\d+)\n255\n/.exec(stdout.toString('latin1', at, at + 32));
    const end = at + header.length + width * height * 3;
    pictures.push(new Picture(stdout.subarray(at + header.length, end), Number(width), Number(height)));
    at = end;
  }
  return pictures;
}

/** Every frame of a video, converted by the colour tags in the file, as a player would. */
export function readFrames(path: string): Promise<Picture[]> {
  return decode(['-i', `file:${path}`]);
}

export async function readPng(png: Uint8Array): Promise<Picture> {
  return (await decode(['-f', 'image2pipe', '-c:v', 'png', '-i', 'pipe:0'], png))[0];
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
