import type { ReactNode } from 'react';
import { ClipCanvas, type ClipCanvasProps } from './clip-canvas.tsx';
import { openAnimatedImage } from './frame-source.ts';

/**
 * A GIF, or an animated WebP, PNG or AVIF, on the kit's time. It loops unless told not to.
 *
 * @example
 * <Gif src="assets/spinner.gif" width={200} playbackRate={0.5} />
 */
export function Gif({ loop = true, ...props }: ClipCanvasProps): ReactNode {
  return <ClipCanvas {...props} loop={loop} open={openAnimatedImage} />;
}
