import { ScenewrightError } from '../../formats/errors.ts';
import { USE_RENDER } from './browser-problem.ts';
import { loaded } from './prepare-window.ts';

const PICTURES_PER_PAGE = 16;
const BALLAST_BYTES = 8e6;

/**
 * Loads one SVG picture after another. A page keeps megabytes for each that it has ever loaded, so they are loaded in a
 * blank page that is replaced every so often.
 */
export class PictureLoader {
  private iframe?: HTMLIFrameElement;
  private image?: HTMLImageElement;
  private url?: string;
  /**
   * One for each picture of the page. The garbage collector doesn't know what a picture weighs, and would let a gigabyte
   * pile up. It does count these, which take no real memory as they are never written to.
   */
  private ballast: ArrayBuffer[] = [];

  /** The picture is good until the next call. */
  async load(url: string): Promise<HTMLImageElement> {
    if (this.image && url === this.url) return this.image;
    this.image?.removeAttribute('src');
    if (this.ballast.length % PICTURES_PER_PAGE === 0) {
      this.ballast = [];
      this.iframe?.remove();
      this.iframe = document.body.appendChild(Object.assign(document.createElement('iframe'), { hidden: true }));
    }
    this.ballast.push(new ArrayBuffer(BALLAST_BYTES));
    const image = (this.iframe?.contentDocument ?? document).createElement('img');
    image.src = url;
    [this.image, this.url] = [image, url];
    await loaded(image).catch(() => {
      const message = `This browser could not draw a frame of the video. Instead, ${USE_RENDER}.`;
      throw new ScenewrightError('undrawable-frame', message);
    });
    return image;
  }
}
