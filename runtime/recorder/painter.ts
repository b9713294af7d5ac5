import type { Size } from '../../formats/video.ts';
import { real } from '../clock/real.ts';
import { createContext } from './pictures.ts';

/** Chromium's experimental HTML-in-canvas API, behind `--enable-blink-features=CanvasDrawElement`. */
interface ElementCanvas extends HTMLCanvasElement {
  requestPaint(): void;
}
interface ElementContext extends CanvasRenderingContext2D {
  drawElementImage(element: Element, x: number, y: number): void;
}

/** A range of rows, the first included and the last not. */
export type Rows = [top: number, bottom: number];

/** Drawing a whole frame at once allocates frame-sized layers, which costs several times the drawing itself. */
const STRIP_HEIGHT_PX = 120;
/** Chromium takes fresh memory from the system for each buffer of about a megabyte or more. */
const MOST_STRIP_PIXELS = 240_000;
/** Gradients are dithered in tiles of this height, counted from the top of the canvas. */
const DITHER_PX = 8;

function stripHeight({ width }: Size): number {
  return Math.min(STRIP_HEIGHT_PX, Math.floor(MOST_STRIP_PIXELS / width / DITHER_PX) * DITHER_PX);
}

export function canDrawElements(): boolean {
  return 'drawElementImage' in CanvasRenderingContext2D.prototype && 'requestPaint' in HTMLCanvasElement.prototype;
}

/** Cuts the frame into strips, but never through rows that must be drawn in one piece. */
function planStrips(size: Size, unsplit: Rows[]): Rows[] {
  const [height, step] = [size.height, stripHeight(size)];
  const strips: Rows[] = [];
  let top = 0;
  for (let cut = step; cut < height; cut += step) {
    if (unsplit.some(([from, to]) => from < cut && cut < to)) continue;
    strips.push([top, cut]);
    top = cut;
  }
  return [...strips, [top, height]];
}

/**
 * Draws an element of the page, a strip at a time, into a canvas that is only as tall as a strip. That canvas stays in the
 * processor's cache, and the browser has little to copy when it shows it.
 */
export class Painter {
  readonly canvas = document.createElement('canvas') as ElementCanvas;
  private readonly context: ElementContext;
  private whole?: CanvasRenderingContext2D;

  constructor(
    private readonly subject: Element,
    private readonly size: Size,
    private readonly alpha = false,
  ) {
    Object.assign(this.canvas, { width: size.width, height: Math.min(size.height, stripHeight(size)) });
    // The first is the name up to Chromium 156, the other two from 158. Each release ignores what it doesn't know.
    this.canvas.setAttribute('layoutsubtree', '');
    this.canvas.setAttribute('content', 'drawable');
    subject.setAttribute('drawable', '');
    this.canvas.style.cssText = 'display:block;overflow:visible';
    this.canvas.append(subject);
    this.context = this.canvas.getContext('2d', { willReadFrequently: true, alpha }) as ElementContext;
  }

  /** Calls `onStrip` with each strip at the top of `canvas`. With `only`, strips outside those rows are left out. */
  async paintStrips(unsplit: Rows[], onStrip: (rows: Rows) => Promise<void> | void, only?: Rows): Promise<void> {
    const { canvas, context } = this;
    const strips = planStrips(this.size, unsplit);
    const tallest = Math.max(...strips.map(([top, bottom]) => bottom - top));
    if (tallest > canvas.height) canvas.height = tallest;
    await new Promise((resolve) => {
      canvas.addEventListener('paint', resolve, { once: true });
      canvas.requestPaint();
    });
    // Inside the paint event, removing a scene's window would crash the renderer.
    await real.task();
    for (const [top, bottom] of strips) {
      if (only && (bottom <= only[0] || top >= only[1])) continue;
      context.save();
      context.beginPath();
      context.rect(0, 0, canvas.width, bottom - top);
      context.clip();
      if (this.alpha) context.clearRect(0, 0, canvas.width, bottom - top);
      context.drawElementImage(this.subject, 0, -top);
      context.restore();
      await onStrip([top, bottom]);
    }
  }

  /** The RGBA pixels of the strip that has just been drawn. */
  pixels(height: number): Uint8ClampedArray<ArrayBuffer> {
    return this.context.getImageData(0, 0, this.canvas.width, height).data;
  }

  /** The whole picture. With `only`, the other rows may keep an earlier one. */
  async paint(unsplit: Rows[], only?: Rows): Promise<CanvasRenderingContext2D> {
    this.whole ??= createContext(this.size, this.alpha);
    const { whole, canvas } = this;
    const copy = ([top, bottom]: Rows): void => {
      if (this.alpha) whole.clearRect(0, top, canvas.width, bottom - top);
      whole.drawImage(canvas, 0, 0, canvas.width, bottom - top, 0, top, canvas.width, bottom - top);
    };
    await this.paintStrips(unsplit, copy, only);
    return whole;
  }
}
