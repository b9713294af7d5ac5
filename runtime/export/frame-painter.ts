import { applyPatches, frameBytes } from '../../formats/frame-patch.ts';
import type { Size } from '../../formats/video.ts';
import { PatchWriter } from '../recorder/patch-writer.ts';
import { PictureLoader } from './picture-loader.ts';
import type { FrameCopy } from './stage-copier.ts';

/** Turns copies of frames into pictures for the encoder. */
export class FramePainter {
  private readonly context: OffscreenCanvasRenderingContext2D;
  private readonly patches: PatchWriter;
  private readonly planes: Uint8Array;
  private last?: FrameCopy;
  private readonly scenes = new PictureLoader();
  private readonly captions = new PictureLoader();

  constructor(private readonly size: Size) {
    const context = new OffscreenCanvas(size.width, size.height).getContext('2d', { willReadFrequently: true });
    if (!context) throw new Error(`The browser can't make a canvas of ${size.width}×${size.height}.`);
    this.context = context;
    this.patches = new PatchWriter(size);
    this.planes = new Uint8Array(frameBytes(size));
  }

  /** Returns I420 planes, which the next call writes over. */
  async paint(copy: FrameCopy): Promise<Uint8Array> {
    const { context, patches, planes, last } = this;
    const { width, height } = this.size;
    if (copy.scenes === last?.scenes && copy.captions === last.captions) return planes;
    this.last = copy;
    context.reset();
    context.drawImage(await this.scenes.load(copy.scenes), 0, 0, width, height);
    if (copy.captions) context.drawImage(await this.captions.load(copy.captions), 0, 0, width, height);
    await patches.add(context.canvas);
    patches.endFrame();
    applyPatches(patches.takePacket(), planes, this.size).next();
    return planes;
  }
}
