import { type CSSProperties, type ReactNode, useRef } from 'react';
import { expectOneOf } from '../time/expect-one-of.ts';
import type { FrameSource } from './frame-source.ts';
import { addressOf } from './media-address.ts';
import { type ClipProps, type SoundProps, useClip } from './use-clip.ts';

export interface ClipCanvasProps extends ClipProps {
  /** How the picture fills its box. The default is `contain`. CSS's `object-fit` does the same. */
  fit?: 'contain' | 'cover' | 'fill';
  width?: number | string;
  height?: number | string;
  id?: string;
  className?: string;
  style?: CSSProperties;
  /** Called whenever a new frame has been drawn, with a canvas of the file's own size that holds it. */
  onVideoFrame?: (canvas: HTMLCanvasElement) => void;
}

/** Gives the box the `object-fit` and `object-position` that its CSS asks for. */
function applyFit(box: SVGSVGElement): void {
  const { objectFit, objectPosition } = getComputedStyle(box);
  const [x, y] = objectPosition
    .split(' ')
    .map((place) => ['Min', 'Mid', 'Max'][Math.round(Number.parseFloat(place) / 50)]);
  const fit =
    objectFit === 'fill' ? 'none' : `x${x ?? 'Mid'}Y${y ?? 'Mid'} ${objectFit === 'cover' ? 'slice' : 'meet'}`;
  box.setAttribute('preserveAspectRatio', fit);
}

/**
 * Shows the frame that is due, and is sized as an image is. An `<svg>` does the scaling, because `drawElementImage` in
 * Chromium 156 draws a canvas at the size of its bitmap, whatever its CSS says.
 */
export function ClipCanvas(
  props: ClipCanvasProps & SoundProps & { open(src: string): Promise<FrameSource> },
): ReactNode {
  const { src, open, fit, width, height, id, className, style, onVideoFrame } = props;
  expectOneOf('The fit of a Video or a Gif', fit, ['contain', 'cover', 'fill']);
  const box = useRef<SVGSVGElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const file = useClip(props, open, (frames, timeMs, isShown) => {
    const target = canvas.current;
    // A scene that reads the pixels may keep something of every frame.
    if (!target || !box.current || !(isShown || onVideoFrame)) return undefined;
    applyFit(box.current);
    return frames.draw(timeMs, target).then((isNew) => isNew && onVideoFrame?.(target));
  });
  const size = { width: file?.width ?? 0, height: file?.height ?? 0 };
  return (
    <svg
      {...{ id, className, ...size }}
      ref={box}
      role="img"
      aria-label={addressOf(src).name}
      data-clip
      viewBox={`0 0 ${size.width} ${size.height}`}
      style={{ width, height, objectFit: fit, ...style }}
    >
      <foreignObject {...size}>
        <canvas ref={canvas} {...size} />
      </foreignObject>
    </svg>
  );
}
