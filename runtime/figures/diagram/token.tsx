import type { ReactNode } from 'react';
import { clamp01 } from '../../../design/easing.ts';
import { linkFor, type tokenShape } from '../../../design/figures/diagram/diagram-links.ts';
import type { Connector, DiagramNode } from '../../../design/figures/diagram/diagram-types.ts';
import type { DiagramFields } from '../../../design/figures/figure-types.ts';
import { along, around, lengthOf, type Point, pairs } from '../../../design/figures/geometry.ts';
import { pin } from '../../../design/figures/text-block.ts';
import type { Color } from '../../../formats/design/common.ts';
import { inkOn } from '../../kit/colors.ts';
import { motionStart } from '../../kit/progress.ts';
import { useTimeValue } from '../../scene/hooks.ts';
import { Plate, Words } from '../marks.tsx';

/** A token's trip along one connector. */
export interface Leg {
  connector: Connector;
  points: Point[];
  to: number;
  at: number;
  durationMs: number;
}

export function tokenLegs(
  token: NonNullable<DiagramFields['tokens']>[number],
  nodes: DiagramNode[],
  connectors: Connector[],
): Leg[] {
  const hops = pairs(token.route.map((id) => nodes.findIndex((node) => node.id === id)).filter((index) => index >= 0));
  const durationMs = token.durationMs ? token.durationMs / hops.length : token.label ? 1100 : 750;
  return hops.flatMap(([from, to], hop) => {
    const connector = linkFor(connectors, from, to);
    if (!connector) return [];
    const points = connector.from === from ? connector.points : connector.points.toReversed();
    return [{ connector, points, to, durationMs, at: motionStart(token.at) + hop * durationMs }];
  });
}

/** It grows as it leaves a card and shrinks into the next, so it never covers one, and slows between them to be read. */
export function Token({
  shape,
  legs,
  color,
}: {
  shape: ReturnType<typeof tokenShape>;
  legs: Leg[];
  color: Color;
}): ReactNode {
  const isOn = (leg: Leg, timeMs: number) => timeMs > leg.at && timeMs < leg.at + leg.durationMs;
  const timeMs = useTimeValue((nowMs) => (legs.some((leg) => isOn(leg, nowMs)) ? nowMs : -1));
  const leg = legs.find((each) => isOn(each, timeMs));
  if (!leg) return null;
  const time = (timeMs - leg.at) / leg.durationMs;
  const share = time + (shape.text ? 0.11 : 0) * Math.sin(2 * Math.PI * time);
  const { dx, dy, ...point } = along(leg.points, share);
  const reach = (Math.abs(dx) * shape.width + Math.abs(dy) * shape.height) / 2;
  const scale = clamp01((Math.min(share, 1 - share) * lengthOf(leg.points)) / reach);
  return (
    <div data-overlap="intended">
      <Plate
        rect={around(point, shape.width, shape.height)}
        look="solid"
        color={color}
        radius={28}
        flat
        style={{ scale: String(scale) }}
      >
        {shape.text && (
          <Words label={pin(shape.text, { x: shape.width / 2, y: shape.height / 2 })} color={inkOn(color)} />
        )}
      </Plate>
    </div>
  );
}
