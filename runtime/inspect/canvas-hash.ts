import { scratchContext } from './colors.ts';

const SAMPLE = { width: 192, height: 108 };

/** Tells one picture on a canvas from another, since the DOM holds no trace of it. */
export class CanvasHasher {
  private readonly sampler = scratchContext(SAMPLE.width, SAMPLE.height);

  /** 0 for anything but a canvas. */
  hash(element: Element): number {
    const canvas = element as HTMLCanvasElement;
    if (element.localName !== 'canvas' || canvas.width * canvas.height === 0) return 0;
    const { width, height } = SAMPLE;
    this.sampler.clearRect(0, 0, width, height);
    this.sampler.drawImage(canvas, 0, 0, width, height);
    const pixels = new Int32Array(this.sampler.getImageData(0, 0, width, height).data.buffer);
    return pixels.reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0, 0);
  }
}

/** Pictures that move by themselves. Any animated image that is on the clock has its present frame as its `srcset`. */
export const SELF_MOVING =
  'video, iframe, img[src*=".gif" i], img[srcset^="data:"], svg:has(animate, animateTransform, animateMotion)';
