import { ScenewrightError } from '../../formats/errors.ts';
import type { Size } from '../../formats/video.ts';
import { YuvFrame } from '../recorder/yuv-frame.ts';
import { USE_RENDER } from './browser-problem.ts';
import { loaded } from './prepare-window.ts';
import type { FrameCopy } from './stage-copier.ts';

async function open(url: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: url });
  await loaded(image).catch(() => {
    throw new ScenewrightError(
      'undrawable-frame',
      `This browser could not draw a frame of the video. Instead, ${USE_RENDER}.`,
    );
  });
  return image;
}

/** Turns copies of frames into pictures for the encoder. */
export class FramePainter {
  private readonly context: OffscreenCanvasRenderingContext2D;
  private readonly yuv: YuvFrame;
  private last?: FrameCopy;
  private scenes?: HTMLImageElement;
  private captions?: HTMLImageElement;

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
    const [isSameScenes, isSameCaptions] = [copy.scenes === last?.scenes, copy.captions === last?.captions];
    if (isSameScenes && isSameCaptions) return yuv.planes;
    this.last = copy;
    if (!isSameScenes) this.scenes = await open(copy.scenes);
    if (!isSameCaptions) this.captions = copy.captions ? await open(copy.captions) : undefined;
    context.reset();
    for (const image of [this.scenes, this.captions]) if (image) context.drawImage(image, 0, 0, width, height);
    await yuv.read(context.canvas);
    return yuv.planes;
  }
}
