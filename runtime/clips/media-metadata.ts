import { openAnimatedImage } from './frame-source.ts';
import { holdFrame } from './hold-frame.ts';
import { addressOf, DAMAGED, fetchMedia, MediaFault } from './media-address.ts';

export interface MediaMetadata {
  /** 0 for a still image. */
  durationInSeconds: number;
  /** As shown: turned upright, with square pixels. 0 for a sound file. */
  width: number;
  height: number;
  hasSound: boolean;
}

async function readMetadata(src: string): Promise<MediaMetadata> {
  const address = addressOf(src);
  const start = await fetchMedia(address, [0, 1]);
  await start.arrayBuffer();
  const type = start.headers.get('content-type') ?? '';
  if (/^image\/(gif|a?png|webp|avif)/.test(type)) {
    const { durationMs, width, height, close } = await openAnimatedImage(src);
    close();
    return { durationInSeconds: durationMs / 1000, width, height, hasSound: false };
  }
  if (type.startsWith('image/')) {
    const image = Object.assign(new Image(), { src });
    await image.decode().catch(() => Promise.reject(new MediaFault(address, DAMAGED)));
    return { durationInSeconds: 0, width: image.naturalWidth, height: image.naturalHeight, hasSound: false };
  }
  const { withMediaFile } = await import('./media-file.ts');
  return withMediaFile(address, async ({ durationMs, video, audio }) => ({
    durationInSeconds: durationMs / 1000,
    width: (await video?.getDisplayWidth()) ?? 0,
    height: (await video?.getDisplayHeight()) ?? 0,
    hasSound: audio !== null,
  }));
}

/**
 * The length and size of a video, a sound or an image. The frame is held until it is known.
 *
 * @example
 * const { durationInSeconds, width, height } = await getMediaMetadata('assets/tide.mp4');
 */
export function getMediaMetadata(src: string): Promise<MediaMetadata> {
  const reading = readMetadata(src);
  // The caller decides what a failure means.
  holdFrame(src, Promise.allSettled([reading]));
  return reading.then((metadata) => metadata);
}
