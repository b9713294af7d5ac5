import { BLOCK_BITS, frameBytes, frameWords } from '../../formats/frame-patch.ts';
import type { Size } from '../../formats/video.ts';

/** BT.709 to limited range, in 16-bit fixed point, for red, green and blue. */
const LUMA = [11966, 40254, 4064] as const;
const BLUE_CHROMA = [-6596, -22188, 28784] as const;
const RED_CHROMA = [28784, -26145, -2639] as const;

/**
 * A picture in limited-range BT.709 I420. We convert it ourselves because the browser's own conversion gives full range,
 * which some players show wrongly. Its buffers are reused: touching a fresh one costs more than the conversion.
 */
export class YuvFrame {
  readonly planes: Uint8Array;
  /** The same buffer as `planes`. */
  readonly words: Int32Array;
  /** A 1 for each block of the buffer that has been written to. Whoever sends the blocks clears them. */
  readonly marks: Uint8Array;
  /** The last picture's 32-bit pixels, two to an element. */
  private readonly previous: BigInt64Array;
  private pixels = new Int32Array(0);

  constructor(private readonly size: Size) {
    const count = size.width * size.height;
    this.words = frameWords(size);
    this.planes = new Uint8Array(this.words.buffer, 0, frameBytes(size));
    this.marks = new Uint8Array(this.words.byteLength >> BLOCK_BITS);
    // Both start out black.
    this.previous = new BigInt64Array(count / 2);
    this.planes.fill(16, 0, count).fill(128, count);
  }

  /** Takes these rows of the picture, whose ends are even, from the top of a canvas. */
  async read(canvas: HTMLCanvasElement | OffscreenCanvas, top = 0, bottom = this.size.height): Promise<void> {
    const rect = { x: 0, y: 0, width: this.size.width, height: bottom - top };
    if (this.pixels.length < rect.width * rect.height) this.pixels = new Int32Array(rect.width * rect.height);
    const picture = new VideoFrame(canvas, { timestamp: 0 });
    const order = picture.format?.startsWith('BGR') ? 'bgr' : 'rgb';
    await picture.copyTo(this.pixels, { rect }).finally(() => picture.close());
    for (let row = top; row < bottom; row += 2) this.convert(order, row, row - top);
  }

  /** Converts the 2×2 blocks along one pair of rows that differ from the last picture. */
  private convert(order: 'rgb' | 'bgr', row: number, sourceRow: number): void {
    const { pixels, previous, planes, marks } = this;
    const pairs = new BigInt64Array(pixels.buffer);
    const bits = BLOCK_BITS;
    const { width, height } = this.size;
    const [low, high] = order === 'rgb' ? ([0, 2] as const) : ([2, 0] as const);
    const [y0, y1, y2] = [LUMA[low], LUMA[1], LUMA[high]];
    const [u0, u1, u2] = [BLUE_CHROMA[low], BLUE_CHROMA[1], BLUE_CHROMA[high]];
    const [v0, v1, v2] = [RED_CHROMA[low], RED_CHROMA[1], RED_CHROMA[high]];
    const luma = (p: number): number =>
      ((p & 255) * y0 + ((p >> 8) & 255) * y1 + ((p >> 16) & 255) * y2 + 0x108000) >> 16;
    const toV = (width * height) >> 2;
    const half = width >> 1;
    const toSource = (sourceRow - row) * half;
    for (let pair = row * half, end = pair + half; pair < end; pair++) {
      const upper = pairs[pair + toSource] as bigint;
      const lower = pairs[pair + toSource + half] as bigint;
      if (upper === previous[pair] && lower === previous[pair + half]) continue;
      previous[pair] = upper;
      previous[pair + half] = lower;
      const from = (pair + toSource) << 1;
      const a = pixels[from] as number;
      const b = pixels[from + 1] as number;
      const c = pixels[from + width] as number;
      const d = pixels[from + width + 1] as number;
      const i = pair << 1;
      const j = i + width;
      const chroma = width * height + pair - (row >> 1) * half;
      marks[i >> bits] = marks[j >> bits] = marks[chroma >> bits] = marks[(chroma + toV) >> bits] = 1;
      planes[i] = luma(a);
      planes[i + 1] = luma(b);
      planes[j] = luma(c);
      planes[j + 1] = luma(d);
      const outer = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff);
      const middle = ((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8;
      planes[chroma] = ((outer & 0xffff) * u0 + middle * u1 + (outer >> 16) * u2 + 0x2020000) >> 18;
      planes[chroma + toV] = ((outer & 0xffff) * v0 + middle * v1 + (outer >> 16) * v2 + 0x2020000) >> 18;
    }
  }
}
