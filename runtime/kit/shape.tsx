import type { ReactNode } from 'react';
import { clamp01 } from '../../design/easing.ts';
import { resizedBox } from '../../design/motion/resize.ts';
import { labelRoom, largestLabelSize } from '../../design/shape-label.ts';
import { centroid, ownCorners } from '../../design/shape-outline.ts';
import type { ElementOf } from '../../formats/design/design.ts';
import { sceneState } from '../scene/scene-state.ts';
import { useBody, useDrawn, useRole } from './actor-context.ts';
import { inkOn, useColor } from './colors.ts';
import { FitText } from './fit-text.tsx';
import { sceneWorld } from './pose.ts';
import { useTimeData } from './progress.ts';
import { Surface, surfaceFill } from './surface.tsx';
import { px } from './typography.ts';

export type ShapeProps = Pick<
  ElementOf<'shape'>,
  'shape' | 'corners' | 'degrees' | 'color' | 'look' | 'label' | 'labelSize'
>;

/**
 * A shape that fills its actor's box, with a label fitted inside it.
 *
 * @example
 * <Actor id="cell" kind="shape" x={400} y={500} width={160} height={160}>
 *   <Shape shape="rectangle" look="soft" label="42" />
 * </Actor>
 */
export function Shape({ shape, color = 'primary', label, labelSize, ...props }: ShapeProps): ReactNode {
  const role = useRole('Shape');
  const look = props.look && props.look !== 'solid' ? props.look : role.scenery ? 'solid' : 'bold';
  const box = useTimeData((timeMs) => resizedBox(sceneWorld(), role, timeMs));
  const { width, height } = box;
  const main = useColor(color);
  const drawn = useDrawn(role);
  const room = labelRoom(shape, box);
  const corners = ownCorners({ shape, ...props });
  const middle = corners ? centroid(corners) : { x: 0.5, y: 0.5 };
  useBody({ shape, corners, ...box });
  if (Math.min(width, height) < 0.5) return null;
  const place = { left: box.x + (role.width - width) / 2, top: box.y + (role.height - height) / 2 };
  const plain = role.scenery && { flat: true, radius: 0 };
  return (
    <Surface
      width={width}
      height={height}
      shape={shape}
      corners={corners}
      look={look}
      color={main}
      progress={drawn}
      style={place}
      {...plain}
    >
      {label && (
        <FitText
          text={label}
          width={room.width}
          height={room.height}
          size={labelSize ?? largestLabelSize(label, role.height, sceneState().info.style, px(1))}
          font="heading"
          color={inkOn(surfaceFill(look, main), look === 'bold' || look === 'solid' ? undefined : main)}
          style={{
            left: (middle.x - 0.5) * width,
            top: room.drop + (middle.y - 0.5) * height,
            opacity: clamp01(drawn * 3 - 2),
          }}
        />
      )}
    </Surface>
  );
}
