import { type ReactNode, useId } from 'react';
import { useScene } from '../scene/hooks.ts';
import { colorOf, mix } from './colors.ts';
import { fontOf, px } from './typography.ts';

const CELL = 54;

/** Whole pixels along a side, evenly about its middle. */
function steps(length: number): number[] {
  const half = Math.ceil(length / 2 / px(CELL));
  return Array.from({ length: 2 * half + 1 }, (_, index) => Math.round(length / 2 + (index - half) * px(CELL)));
}

/** The gradient is in the marks alone: one across the whole frame would be slow to draw, and would band in the video. */
function Texture(): ReactNode {
  const { width, height, style } = useScene();
  const { texture, clearing } = style.backdrop;
  const id = useId();
  const isDots = texture === 'dots';
  const size = Math.max(1, Math.round(px(isDots ? 4 : 2)));
  const ink = mix('background', 'text', isDots ? 0.24 : 0.11);
  const bar = (x: number, y: number, across: number, down: number) => `M${x} ${y}h${across}v${down}h${-across}Z`;
  const marks = isDots
    ? steps(width).flatMap((x) => steps(height).map((y) => bar(x, y, size, size)))
    : [...steps(width).map((x) => bar(x, 0, size, height)), ...steps(height).map((y) => bar(0, y, width, size))];
  return (
    <svg aria-hidden="true" width={width} height={height} style={{ position: 'absolute' }}>
      <radialGradient id={id} cy="0.46" r="0.72">
        <stop offset="0.3" stopColor={mix(ink, 'background', clearing)} />
        <stop offset="1" stopColor={ink} />
      </radialGradient>
      <path d={marks.join('')} fill={`url(#${id})`} shapeRendering="crispEdges" />
    </svg>
  );
}

/**
 * Fills the frame with the style's background, under its children. It never moves.
 *
 * @example
 * <Backdrop><Title /><Chart /></Backdrop>
 */
export function Backdrop({ children }: { children?: ReactNode }): ReactNode {
  const { texture } = useScene().style.backdrop;
  const { fontFamily } = fontOf('body');
  return (
    <div style={{ position: 'absolute', inset: 0, overflow: 'hidden', fontFamily, color: colorOf('text') }}>
      <div data-backdrop="" style={{ position: 'absolute', inset: 0, background: colorOf('background') }}>
        {texture !== 'none' && <Texture />}
      </div>
      {children}
    </div>
  );
}
