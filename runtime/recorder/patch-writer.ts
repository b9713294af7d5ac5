import { packetWords } from '../../formats/frame-patch.ts';
import type { Size } from '../../formats/video.ts';
import type { Rows } from './painter.ts';
import writePatch from './write-patch.wat';

type Weights = readonly [red: number, green: number, blue: number];
type Write = (at: number, top: number, bottom: number, isWhole: number, ...weights: number[]) => number;
type Canvas = HTMLCanvasElement | OffscreenCanvas;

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
 * Turns a canvas's pictures into patches in limited-range BT.709. We convert them ourselves because the browser's own
 * conversion gives full range, which some players show wrongly. Its buffers are reused: touching a fresh one costs more
 * than the conversion.
 */
export class PatchWriter {
  /** How much of the packet has been written. */
  words = 0;
  private frameStart = 0;
  private isWhole = true;
  private readonly packet: Int32Array<ArrayBuffer>;
  private readonly previous: Int32Array;
  private readonly pixels: Int32Array;
  private readonly write: Write;

  /** The sides must be even, and the width at least 8. */
  constructor(private readonly size: Size) {
    const { width, height } = size;
    const previous = wholePages(packetWords(size) * 4);
    const pixels = previous + wholePages(width * height * 4);
    const memory = new WebAssembly.Memory({ initial: (2 * pixels - previous) / WASM_PAGE_BYTES });
    const imports = { frame: { memory, width, previous, pixels } };
    this.write = new WebAssembly.Instance(new WebAssembly.Module(writePatch), imports).exports.write as Write;
    this.packet = new Int32Array(memory.buffer, 0, packetWords(size));
    this.previous = new Int32Array(memory.buffer, previous, width * height);
    this.pixels = new Int32Array(memory.buffer, pixels, width * height);
  }

  /** Empties the packet, and has the next frame written whole. */
  restart(): void {
    this.words = this.frameStart = 0;
    this.isWhole = true;
  }

  /** Adds what has changed in these rows of the picture, whose ends are even. They are at the top of the canvas. */
  async add(canvas: Canvas, [top, bottom]: Rows = [0, this.size.height]): Promise<void> {
    const weights = await this.read(canvas, bottom - top);
    this.words = this.write(this.words * 4, top, bottom, Number(this.isWhole), ...weights) / 4;
  }

  /** Whether these rows are just as they were last added. */
  async matches(canvas: Canvas, [top, bottom]: Rows): Promise<boolean> {
    await this.read(canvas, bottom - top);
    const { previous, pixels } = this;
    const start = top * this.size.width;
    for (let at = (bottom - top) * this.size.width - 1; at >= 0; at--) {
      if (pixels[at] !== previous[start + at]) return false;
    }
    return true;
  }

  /** Returns whether the frame's patch changes anything. */
  endFrame(): boolean {
    const isNew = this.words > this.frameStart;
    this.packet[this.words++] = 0;
    this.frameStart = this.words;
    this.isWhole = false;
    return isNew;
  }

  /** The patches so far, which the next are written over. */
  takePacket(): Int32Array<ArrayBuffer> {
    const packet = this.packet.subarray(0, this.words);
    this.words = this.frameStart = 0;
    return packet;
  }

  /** Returns the weights for the order that the colours came in. */
  private async read(canvas: Canvas, height: number): Promise<number[]> {
    const picture = new VideoFrame(canvas, { timestamp: 0 });
    const weights = picture.format?.startsWith('BGR') ? FOR_BGR : FOR_RGB;
    const rect = { x: 0, y: 0, width: this.size.width, height };
    await picture.copyTo(this.pixels, { rect }).finally(() => picture.close());
    return weights;
  }
}
