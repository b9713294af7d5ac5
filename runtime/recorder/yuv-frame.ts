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
  /** Fill this with the next picture's 32-bit pixels, then call `convert`. */
  pixels: Int32Array;
  private previous: Int32Array;
  private isFirst = true;

  constructor(private readonly size: Size) {
    const count = size.width * size.height;
    this.planes = new Uint8Array(count * 1.5);
    this.pixels = new Int32Array(count);
    this.previous = new Int32Array(count);
  }

  /** Converts the 2×2 blocks that differ from the last picture. */
  convert(order: 'rgb' | 'bgr'): void {
    const { pixels, previous, planes, isFirst } = this;
    const { width, height } = this.size;
    const [low, high] = order === 'rgb' ? ([0, 2] as const) : ([2, 0] as const);
    const [y0, y1, y2] = [LUMA[low], LUMA[1], LUMA[high]];
    const [u0, u1, u2] = [BLUE_CHROMA[low], BLUE_CHROMA[1], BLUE_CHROMA[high]];
    const [v0, v1, v2] = [RED_CHROMA[low], RED_CHROMA[1], RED_CHROMA[high]];
    const luma = (p: number): number =>
      ((p & 255) * y0 + ((p >> 8) & 255) * y1 + ((p >> 16) & 255) * y2 + 0x108000) >> 16;
    const toV = (width * height) >> 2;
    let chroma = width * height;
    for (let row = 0; row < height; row += 2) {
      for (let i = row * width, end = i + width; i < end; i += 2, chroma++) {
        const j = i + width;
        const a = pixels[i] as number;
        const b = pixels[i + 1] as number;
        const c = pixels[j] as number;
        const d = pixels[j + 1] as number;
        if (a === previous[i] && b === previous[i + 1] && c === previous[j] && d === previous[j + 1] && !isFirst)
          continue;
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
    this.isFirst = false;
    this.pixels = previous;
    this.previous = pixels;
  }
}
