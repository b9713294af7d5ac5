import type { ReactNode } from 'react';
import { clamp01 } from '../../../design/easing.ts';
import type { Card, Connector, DiagramNode } from '../../../design/figures/diagram/diagram-types.ts';
import { around, bottom, clamp, most, type Point, right } from '../../../design/figures/geometry.ts';
import type { Color } from '../../../formats/design/common.ts';
import { inkOn, mix, useColor } from '../../kit/colors.ts';
import { Icon } from '../../kit/icon.tsx';
import { motionStyle, progressAt, useProgress } from '../../kit/progress.ts';
import { surfaceFill } from '../../kit/surface.tsx';
import { useTimeValue } from '../../scene/hooks.ts';
import { arriving, Line, Lines, lengthPx, Plate, placedAt, popping, Words } from '../marks.tsx';

export const EDGE_MS = 480;
const PULSE_MS = 360;

interface NodeProps {
  node: DiagramNode;
  card: Card;
  color: Color;
  /** Its place on a timeline's axis. */
  dot?: Point;
  startMs: number;
  /** When tokens reach it. It swells a little at each. */
  arrivals: number[];
}

/** A pale plate holds the node's place until its cue. */
export function Node({ node, card, dot, startMs, arrivals, ...props }: NodeProps): ReactNode {
  const color = useColor(props.color);
  const progress = useProgress({ at: startMs, ease: 'spring' });
  const drawn = useProgress({ at: startMs, durationMs: motionStyle().actionMs });
  const pulse = useTimeValue((timeMs) =>
    most(
      arrivals.map((atMs) => {
        const share = progressAt(timeMs, { at: atMs - 100, durationMs: PULSE_MS, ease: 'linear' });
        return 4 * share * (1 - share);
      }),
    ),
  );
  const effect = motionStyle().effects.object;
  const coming = effect === 'pop' ? popping(progress) : arriving(clamp01(progress), 0, 0);
  const own = { ...card, left: 0, top: 0 };
  const look = node.icon ? 'card' : 'soft';
  const fill = surfaceFill(look, color);
  const foot = dot && { x: clamp(dot.x, card.left, right(card)), y: clamp(dot.y, card.top, bottom(card)) };
  return (
    <>
      {dot && foot && (
        <>
          <Lines>
            <Line points={[dot, foot]} color={color} width={5} progress={drawn} />
          </Lines>
          <Plate
            rect={around(dot, 22 + 16 * progress)}
            look="solid"
            color={mix('line', color, progress)}
            radius={40}
            flat
          />
        </>
      )}
      <div data-part={node.id} style={placedAt(card)}>
        {drawn < 1 && (
          <Plate rect={own} look="solid" color={mix('background', 'line', 0.3)} flat style={{ opacity: 1 - drawn }} />
        )}
        {progress > 0 && (
          <Plate
            rect={own}
            look={look}
            color={color}
            progress={effect === 'draw' ? drawn : 1}
            style={pulse ? { scale: String(1 + 0.045 * pulse) } : coming}
          >
            {node.icon && card.icon && (
              <Icon
                icon={node.icon}
                size={lengthPx(card.icon.width)}
                color={color}
                progress={drawn}
                style={placedAt(card.icon)}
              />
            )}
            <Words label={card.label} color={inkOn(fill, node.note && !node.icon ? color : 'text')} />
            <Words label={card.note} color={inkOn(fill, node.icon ? 'muted' : 'text')} />
          </Plate>
        )}
      </div>
    </>
  );
}

export function Edge(props: { connector: Connector; startMs: number; dashed?: boolean; hasArrow: boolean }): ReactNode {
  const { connector, startMs, dashed, hasArrow } = props;
  const progress = useProgress({ at: startMs, durationMs: EDGE_MS });
  const spineColor = useColor('primary');
  if (progress === 0) return null;
  const stroke = connector.onSpine ? { color: spineColor, width: 9 } : { color: 'muted' };
  return (
    <>
      <Lines isConnector>
        <Line
          points={connector.points}
          progress={progress}
          dashed={dashed}
          arrow={hasArrow ? 'end' : 'none'}
          {...stroke}
        />
      </Lines>
      <Words label={connector.text} color="muted" style={arriving(clamp01(progress * 1.6 - 0.6), 0, 0)} />
    </>
  );
}
