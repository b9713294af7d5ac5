import type { ReactNode } from 'react';
import { clamp01 } from '../../design/easing.ts';
import type { ShapeName } from '../../design/shape-outline.ts';
import type { ElementOf } from '../../formats/design/design.ts';
import { useBody, useDrawn, useRole } from './actor-context.ts';
import { inkOn, useColor } from './colors.ts';
import { FitText } from './fit-text.tsx';
import { Surface, surfaceFill } from './surface.tsx';
import { fontOf } from './typography.ts';

export type ShapeProps = Pick<ElementOf<'shape'>, 'shape' | 'color' | 'look' | 'label'>;

/** The room for a label, and how far below the centre it lies, as shares of the shape's box. */
const LABEL_ROOM: Record<ShapeName, { width: number; height: number; drop?: number }> = {
  rectangle: { width: 0.86, height: 0.76 },
  pill: { width: 0.8, height: 0.7 },
  circle: { width: 0.74, height: 0.56 },
  triangle: { width: 0.46, height: 0.34, drop: 0.26 },
  diamond: { width: 0.56, height: 0.36 },
  hexagon: { width: 0.68, height: 0.54 },
  star: { width: 0.46, height: 0.3, drop: 0.05 },
};

/**
 * A shape that fills its actor's box, with a label fitted inside it.
 *
 * @example
 * <Actor id="cell" kind="shape" x={400} y={500} width={160} height={160}>
 *   <Shape shape="rectangle" look="soft" label="42" />
 * </Actor>
 */
export function Shape({ shape, color = 'primary', label, ...props }: ShapeProps): ReactNode {
  const look = !props.look || props.look === 'solid' ? 'bold' : props.look;
  const role = useRole('Shape');
  const { width, height } = role;
  const main = useColor(color);
  const drawn = useDrawn(role);
  const room = LABEL_ROOM[shape];
  useBody({ shape, x: 0, y: 0, width, height });
  return (
    <Surface width={width} height={height} shape={shape} look={look} color={main} progress={drawn}>
      {label && (
        <FitText
          text={label}
          width={width * room.width}
          height={height * room.height}
          size={Math.min(
            fontOf('title').fontSize,
            label.length <= 3 ? height : Math.max(fontOf('body').fontSize, height * 0.2),
          )}
          font="heading"
          color={inkOn(surfaceFill(look, main), look === 'bold' ? undefined : main)}
          style={{ top: height * (room.drop ?? 0), opacity: clamp01(drawn * 3 - 2) }}
        />
      )}
    </Surface>
  );
}
