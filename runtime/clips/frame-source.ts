import { addressOf, type MediaAddress, MediaFault } from './media-address.ts';

/** The pictures of a video or an animated image, by time. It keeps its place, so each user needs one of its own. */
export interface FrameSource {
  /** As shown: turned upright, with square pixels. */
  width: number;
  height: number;
  durationMs: number;
  hasSound: boolean;
  /**
   * Fills the canvas with the frame that is on at this time: the last one, past the end. Returns whether that is another
   * than it drew before. Give it the same canvas each time, and let one call finish before the next.
   */
  draw(timeMs: number, canvas: HTMLCanvasElement | OffscreenCanvas): Promise<boolean>;
  close(): void;
}

/** A viewer's browser may have no decoders to offer, and none does on a page served over plain HTTP. */
function decodedBy(decoder: 'VideoDecoder' | 'ImageDecoder', src: string): MediaAddress {
  const address = addressOf(src);
  if (decoder in globalThis) return address;
  const fix = isSecureContext ? 'Use a recent Chrome, Edge or Firefox.' : 'Serve the page over HTTPS.';
  throw new MediaFault(address, `can't be played, as this page has no ${decoder}. ${fix}`);
}

/** Opens a video. The decoder's code loads on the first call. */
export async function openVideo(src: string): Promise<FrameSource> {
  return (await import('./video-frames.ts')).openVideoFrames(decodedBy('VideoDecoder', src));
}

/** Opens a GIF, or an animated WebP, PNG or AVIF. A still image has one frame, and no length. */
export async function openAnimatedImage(src: string): Promise<FrameSource> {
  return (await import('./image-frames.ts')).openImageFrames(decodedBy('ImageDecoder', src));
}

export function clearedContext(canvas: HTMLCanvasElement | OffscreenCanvas): CanvasRenderingContext2D {
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.clearRect(0, 0, canvas.width, canvas.height);
  return context;
}
