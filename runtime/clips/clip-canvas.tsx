import { type ComponentProps, type ReactNode, useImperativeHandle, useRef } from 'react';
import type { FrameSource } from './frame-source.ts';
import { addressOf } from './media-address.ts';
import { type ClipProps, type SoundProps, useClip } from './use-clip.ts';

export interface ClipCanvasProps extends ClipProps, Omit<ComponentProps<'canvas'>, 'children'> {
  /** How the picture fills its box. The default is `contain`. */
  fit?: 'contain' | 'cover' | 'fill';
  /** Called with the canvas whenever a new frame has been drawn on it. */
  onVideoFrame?: (canvas: HTMLCanvasElement) => void;
}

/** A canvas of the file's own size that shows the frame that is due. It takes no room until the file is open. */
export function ClipCanvas(
  props: ClipCanvasProps & SoundProps & { open(src: string): Promise<FrameSource> },
): ReactNode {
  const { src, trimBefore, trimAfter, startFrom, endAt, playbackRate, loop, volume, muted, open, ...look } = props;
  const { fit, onVideoFrame, width, height, style, ref, ...attributes } = look;
  const canvas = useRef<HTMLCanvasElement>(null);
  useImperativeHandle(ref, () => canvas.current as HTMLCanvasElement, []);
  const file = useClip(props, open, (frames, timeMs, isShown) => {
    const target = canvas.current;
    // A scene that reads the pixels may keep something of every frame.
    if (!target || !(isShown || onVideoFrame || ref)) return undefined;
    return frames.draw(timeMs, target).then((isNew) => isNew && onVideoFrame?.(target));
  });
  return (
    <canvas
      {...attributes}
      ref={canvas}
      data-clip={addressOf(src).name}
      width={file?.width ?? 0}
      height={file?.height ?? 0}
      style={{ width, height, objectFit: fit, ...style }}
    />
  );
}
