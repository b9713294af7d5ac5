import { BLOCK_BITS, frameBlocks, frameBytes } from '../../formats/frame-patch.ts';
import type { Size } from '../../formats/video.ts';
import toYuv from './to-yuv.wat';

type Weights = readonly [red: number, green: number, blue: number];
type Convert = (top: number, bottom: number, ...weights: number[]) => number;

/** BT.709 to limited range: luma in 15-bit fixed point, and the blue and red differences in 16. */
const WEIGHTS: Weights[] = [
  [5983, 20127, 2032],
  [-6596, -22188, 28784],
  [28784, -26145, -2639],
];
const FOR_RGB = WEIGHTS.flatMap(([red, green, blue]) => [pair(red, blue), pair(green, 0)]);
const FOR_BGR = WEIGHTS.flatMap(([red, green, blue]) => [pair(blue, red), pair(green, 0)]);

const WASM_PAGE_BYTES = 65_536;

function pair(low: number, high: number): number {
  return (high << 16) | (low & 0xffff);
}

function wholePages(bytes: number): number {
  return Math.ceil(bytes / WASM_PAGE_BYTES) * WASM_PAGE_BYTES;
}

/**
 * A picture in limited-range BT.709 I420. We convert it ourselves because the browser's own conversion gives full range,
 * which some players show wrongly. Its buffers are reused: touching a fresh one costs more than the conversion.
 */
export class YuvFrame {
  readonly planes: Uint8Array;
  /** The same buffer as `planes`, in whole blocks. */
  readonly words: Int32Array;
  /** A 1 for each block of the buffer that has been written to. Whoever sends the blocks clears them. */
  readonly marks: Uint8Array;
  private readonly pixels: Uint8Array;
  private readonly convert: Convert;

  /** The sides must be even, and the width at least 8. */
  constructor(private readonly size: Size) {
    const { width, height } = size;
    const count = width * height;
    const blocks = frameBlocks(size);
    const marks = wholePages(blocks << BLOCK_BITS);
    const previous = marks + wholePages(blocks);
    const pixels = previous + wholePages(count * 4);
    const memory = new WebAssembly.Memory({ initial: (pixels + wholePages(count * 4)) / WASM_PAGE_BYTES });
    const frame = { memory, width, height, marks, previous, pixels, blockBits: BLOCK_BITS };
    this.convert = new WebAssembly.Instance(new WebAssembly.Module(toYuv), { frame }).exports.convert as Convert;
    this.planes = new Uint8Array(memory.buffer, 0, frameBytes(size));
    this.words = new Int32Array(memory.buffer, 0, (blocks << BLOCK_BITS) / 4);
    this.marks = new Uint8Array(memory.buffer, marks, blocks);
    this.pixels = new Uint8Array(memory.buffer, pixels, count * 4);
    // Black, like the last picture's pixels, which are all 0.
    this.planes.fill(16, 0, count).fill(128, count);
  }

  /** Takes these rows of the picture, whose ends are even, from the top of a canvas. Returns whether they changed. */
  async read(canvas: HTMLCanvasElement | OffscreenCanvas, top = 0, bottom = this.size.height): Promise<boolean> {
    const rect = { x: 0, y: 0, width: this.size.width, height: bottom - top };
    const picture = new VideoFrame(canvas, { timestamp: 0 });
    const weights = picture.format?.startsWith('BGR') ? FOR_BGR : FOR_RGB;
    await picture.copyTo(this.pixels, { rect }).finally(() => picture.close());
    return this.convert(top, bottom, ...weights) === 1;
  }
}
