import { ModelCallError } from './model-errors.ts';

/** Anthropic's limit for a request with many images. OpenAI scales down to 2048 itself. */
const MAX_EDGE_PX = 2000;
/** 5 MB once in base64. */
const MAX_BYTES = 3_750_000;
const SIGNATURE = '89504e470d0a1a0a';

export function pngSize(png: Uint8Array): { width: number; height: number } {
  const bytes = Buffer.from(png.buffer, png.byteOffset, png.byteLength);
  if (bytes.length < 24 || bytes.toString('hex', 0, 8) !== SIGNATURE) {
    throw new ModelCallError('request-rejected', 'An image for the model is not a PNG file.');
  }
  return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
}

interface Pixels {
  width: number;
  height: number;
  data: Buffer;
}

/** Each pixel is the mean of those that it covers, so that thin strokes of text survive. */
function shrinkInto(target: Pixels, source: Pixels): void {
  const [stepX, stepY] = [source.width / target.width, source.height / target.height];
  for (let index = 0; index < target.data.length; index++) {
    const [x, y] = [(index >> 2) % target.width, Math.floor((index >> 2) / target.width)];
    let [sum, count] = [0, 0];
    for (let row = Math.floor(y * stepY); row < Math.min(source.height, (y + 1) * stepY); row++) {
      for (let column = Math.floor(x * stepX); column < Math.min(source.width, (x + 1) * stepX); column++) {
        sum += source.data[(row * source.width + column) * 4 + (index & 3)] ?? 0;
        count++;
      }
    }
    target.data[index] = Math.round(sum / count);
  }
}

/** The same bytes if every vendor takes them, else a smaller PNG. */
export async function fitImage(png: Uint8Array): Promise<Uint8Array> {
  const { width, height } = pngSize(png);
  let scale = Math.min(1, MAX_EDGE_PX / Math.max(width, height));
  if (scale === 1 && png.length <= MAX_BYTES) return png;
  const { PNG } = await import('pngjs');
  const source = PNG.sync.read(Buffer.from(png));
  for (;;) {
    const side = (length: number) => Math.max(1, Math.round(length * scale));
    const target = new PNG({ width: side(width), height: side(height) });
    shrinkInto(target, source);
    const bytes = PNG.sync.write(target);
    if (bytes.length <= MAX_BYTES) return bytes;
    scale *= 0.9 * Math.sqrt(MAX_BYTES / bytes.length);
  }
}
