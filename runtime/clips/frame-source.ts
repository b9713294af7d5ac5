import { addressOf } from './media-address.ts';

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

/** Opens a video. The decoder's code loads on the first call. */
export async function openVideo(src: string): Promise<FrameSource> {
  return (await import('./video-frames.ts')).openVideoFrames(addressOf(src));
}

/** Opens a GIF, or an animated WebP, PNG or AVIF. A still image has one frame, and no length. */
export async function openAnimatedImage(src: string): Promise<FrameSource> {
  return (await import('./image-frames.ts')).openImageFrames(addressOf(src));
}

export function clearedContext(canvas: HTMLCanvasElement | OffscreenCanvas): CanvasRenderingContext2D {
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.clearRect(0, 0, canvas.width, canvas.height);
  return context;
}
