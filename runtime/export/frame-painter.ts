import type { Size } from '../../formats/video.ts';
import { YuvFrame } from '../recorder/yuv-frame.ts';
import { PictureLoader } from './picture-loader.ts';
import type { FrameCopy } from './stage-copier.ts';

/** Turns copies of frames into pictures for the encoder. */
export class FramePainter {
  private readonly context: OffscreenCanvasRenderingContext2D;
  private readonly yuv: YuvFrame;
  private last?: FrameCopy;
  private readonly scenes = new PictureLoader();
  private readonly captions = new PictureLoader();

  constructor(private readonly size: Size) {
    const context = new OffscreenCanvas(size.width, size.height).getContext('2d', { willReadFrequently: true });
    if (!context) throw new Error(`The browser can't make a canvas of ${size.width}×${size.height}.`);
    this.context = context;
    this.yuv = new YuvFrame(size);
  }

  /** Returns I420 planes, which the next call writes over. */
  async paint(copy: FrameCopy): Promise<Uint8Array> {
    const { context, yuv, last } = this;
    const { width, height } = this.size;
    if (copy.scenes === last?.scenes && copy.captions === last.captions) return yuv.planes;
    this.last = copy;
    context.reset();
    context.drawImage(await this.scenes.load(copy.scenes), 0, 0, width, height);
    if (copy.captions) context.drawImage(await this.captions.load(copy.captions), 0, 0, width, height);
    await yuv.read(context.canvas);
    return yuv.planes;
  }
}
