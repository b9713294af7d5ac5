import { type CSSProperties, type ReactNode, useContext } from 'react';
import { clamp01 } from '../../design/easing.ts';
import { type Point, pathOf, type Rect } from '../../design/figures/geometry.ts';
import type { Label } from '../../design/figures/text-block.ts';
import { lineageOf } from '../../design/motion/frames.ts';
import { textDirection } from '../../design/text-direction.ts';
import type { Color } from '../../formats/design/common.ts';
import { ActorContext, mirrorScale } from '../kit/actor-context.ts';
import { colorOf } from '../kit/colors.ts';
import { Stroke, type StrokeProps } from '../kit/stroke.tsx';
import { Surface, type SurfaceProps } from '../kit/surface.tsx';
import { px } from '../kit/typography.ts';
import { sceneState } from '../scene/scene-state.ts';
import { faceFont } from './figure-room.ts';

/** A box too small for a figure's margins leaves its parts less than nothing. */
export const lengthPx = (length: number) => px(Math.max(0, length));

/** Layouts are in design pixels. What this file draws is in the frame's. */
export function placedAt({ left, top, width, height }: Rect): CSSProperties {
  return { position: 'absolute', left: px(left), top: px(top), width: lengthPx(width), height: lengthPx(height) };
}

/** Fades in while it moves into place, and leaves no style behind. */
export function arriving(progress: number, fromX = 0, fromY = 18): CSSProperties | undefined {
  const left = 1 - progress;
  return left
    ? { opacity: clamp01(progress * 1.5), translate: `${px(fromX) * left}px ${px(fromY) * left}px` }
    : undefined;
}

export function popping(progress: number): CSSProperties | undefined {
  return progress === 1 ? undefined : { opacity: clamp01(progress * 2), scale: String(0.7 + 0.3 * progress) };
}

export function Words(props: { label?: Label; color?: Color; style?: CSSProperties }): ReactNode {
  const { label, color = 'text', style } = props;
  // Words read the right way round in a flipped actor.
  const scale = mirrorScale(lineageOf(useContext(ActorContext)?.role));
  if (!label?.lines.length) return null;
  const font = faceFont(label.face, label.size);
  return (
    <div
      dir={textDirection(label.lines.join(' '))}
      style={{
        ...placedAt(label),
        ...font,
        color: colorOf(color),
        textAlign: label.align,
        whiteSpace: 'pre',
        scale,
        ...style,
      }}
    >
      {label.lines.join('\n')}
    </div>
  );
}

export function Plate({
  rect,
  radius,
  style,
  ...rest
}: Omit<SurfaceProps, 'width' | 'height'> & { rect: Rect }): ReactNode {
  return (
    <Surface
      {...rest}
      width={lengthPx(rect.width)}
      height={lengthPx(rect.height)}
      radius={radius === undefined ? undefined : lengthPx(Math.min(radius, rect.width / 2, rect.height / 2))}
      style={{ ...placedAt(rect), ...style }}
    />
  );
}

/** A sheet for lines, whose origin is its parent's corner. */
export function Lines({ children, isConnector }: { children: ReactNode; isConnector?: boolean }): ReactNode {
  return (
    <svg
      aria-hidden="true"
      data-connector={isConnector ? '' : undefined}
      width="100%"
      height="100%"
      style={{ position: 'absolute', left: 0, top: 0, overflow: 'visible' }}
    >
      {children}
    </svg>
  );
}

/** Figures give their lines' widths for a style whose own line is this wide. */
const LINE_WIDTH = 7;

export function Line({ points, width, ...rest }: Omit<StrokeProps, 'd'> & { points: readonly Point[] }): ReactNode {
  const weight = sceneState().info.style.stroke.width / LINE_WIDTH;
  const d = pathOf(points.map(({ x, y }) => ({ x: px(x), y: px(y) })));
  return <Stroke {...rest} d={d} width={width && lengthPx(Math.max(width * weight, Math.min(width, 2)))} />;
}
