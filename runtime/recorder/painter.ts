import type { Size } from '../../formats/video.ts';
import { real } from '../clock/real.ts';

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

export function canDrawElements(): boolean {
  return 'drawElementImage' in CanvasRenderingContext2D.prototype && 'requestPaint' in HTMLCanvasElement.prototype;
}

/** Cuts the frame into strips, but never through rows that must be drawn in one piece. */
export function planStrips(height: number, unsplit: Rows[]): Rows[] {
  const strips: Rows[] = [];
  let top = 0;
  for (let cut = STRIP_HEIGHT_PX; cut < height; cut += STRIP_HEIGHT_PX) {
    if (unsplit.some(([from, to]) => from < cut && cut < to)) continue;
    strips.push([top, cut]);
    top = cut;
  }
  return [...strips, [top, height]];
}

/** Draws an element of the page into a canvas. */
export class Painter {
  readonly canvas = document.createElement('canvas') as ElementCanvas;
  private readonly context: ElementContext;

  constructor(
    private readonly subject: Element,
    { width, height }: Size,
    private readonly alpha = false,
  ) {
    Object.assign(this.canvas, { width, height });
    // The first is the name up to Chromium 156, the other two from 158. Each release ignores what it doesn't know.
    this.canvas.setAttribute('layoutsubtree', '');
    this.canvas.setAttribute('content', 'drawable');
    subject.setAttribute('drawable', '');
    this.canvas.style.display = 'block';
    this.canvas.append(subject);
    this.context = this.canvas.getContext('2d', { willReadFrequently: true, alpha }) as ElementContext;
  }

  /** With `only`, the rest of the canvas may keep an earlier picture. */
  async paint(unsplit: Rows[], only?: Rows): Promise<void> {
    const { canvas, context } = this;
    await new Promise((resolve) => {
      canvas.addEventListener('paint', resolve, { once: true });
      canvas.requestPaint();
    });
    for (const [top, bottom] of planStrips(canvas.height, unsplit)) {
      if (only && (bottom <= only[0] || top >= only[1])) continue;
      context.save();
      context.beginPath();
      context.rect(0, top, canvas.width, bottom - top);
      context.clip();
      if (this.alpha) context.clearRect(0, top, canvas.width, bottom - top);
      context.drawElementImage(this.subject, 0, 0);
      context.restore();
    }
    // This is still inside the paint event, where removing a scene's window crashes the renderer.
    await real.task();
  }
}
