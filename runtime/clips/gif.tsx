import type { ReactNode } from 'react';
import { ClipCanvas, type ClipCanvasProps } from './clip-canvas.tsx';
import { openAnimatedImage } from './frame-source.ts';

export interface GifProps extends ClipCanvasProps {
  /** In the studio and the Player, the sound waits with the picture while the image loads. */
  pauseWhenLoading?: boolean;
}

/**
 * A GIF, or an animated WebP, PNG or AVIF, on the kit's time. It loops unless told not to.
 *
 * @example
 * <Gif src="assets/spinner.gif" width={200} playbackRate={0.5} />
 */
export function Gif({ loop = true, pauseWhenLoading, ...props }: GifProps): ReactNode {
  return <ClipCanvas {...props} loop={loop} pauseWhenBuffering={pauseWhenLoading} open={openAnimatedImage} />;
}
