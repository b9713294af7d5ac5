import type { ReactNode } from 'react';
import { ClipCanvas, type ClipCanvasProps } from './clip-canvas.tsx';
import { openVideo } from './frame-source.ts';
import type { SoundProps } from './use-clip.ts';

export interface VideoProps extends ClipCanvasProps, SoundProps {}

/**
 * A video file with its sound, on the kit's time. At its end it stays on its last frame.
 *
 * @example
 * <Video src="assets/tide.mp4" trimBefore={48} playbackRate={2} volume={0.4} fit="cover" className="size-full" />
 */
export function Video(props: VideoProps): ReactNode {
  return <ClipCanvas {...props} open={openVideo} />;
}
