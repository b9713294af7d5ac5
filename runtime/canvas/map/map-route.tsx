import type { ReactNode } from 'react';
import { clamp01 } from '../../../design/easing.ts';
import { frameUnit } from '../../../design/frame-areas.ts';
import { colorOf } from '../../kit/colors.ts';
import { useScene, useTimeValue } from '../../scene/hooks.ts';
import { Easing } from '../../time/easing.ts';
import { expectOneOf } from '../../time/expect-one-of.ts';
import { type Keyframed, numberAt } from '../keyframes.ts';
import { MapLayer, Pinned } from './map-layer.tsx';
import { type Place, type RouteCurve, useSheet } from './map-types.ts';

export interface MapRouteProps {
  through: readonly Place[];
  /** How much of its length is drawn, from 0 to 1. */
  progress?: Keyframed<number>;
  /** The shortest way, or a line that is straight on a Mercator map. */
  curve?: RouteCurve;
  /** A role or #rrggbb. */
  color?: string;
  /** Of the line, in pixels. */
  width?: number;
  dashed?: boolean;
  /** Whether the children turn with the route. They should point up. */
  turn?: boolean;
  /** What travels at the end of the line. */
  children?: ReactNode;
}

/**
 * A line through places of a `WorldMap`.
 *
 * @example
 * <MapRoute through={['Portugal', 'Brazil']} progress={[{ at: 'sailed', value: 0 }, { at: 'landed', value: 1 }]} />
 */
export function MapRoute(props: MapRouteProps): ReactNode {
  const unit = frameUnit(useScene());
  const { through, progress = 1, curve = 'great-circle', color = 'accent', width = 7 * unit } = props;
  const { dashed, turn = true, children } = props;
  const sheet = useSheet('MapRoute');
  const share = useTimeValue((timeMs) =>
    clamp01(numberAt('the progress of a MapRoute', progress, timeMs, Easing.inOut(Easing.sin))),
  );
  if (!Array.isArray(through) || through.length < 2) throw new Error('A MapRoute needs two places or more in through.');
  expectOneOf('The curve of a MapRoute', curve, ['great-circle', 'straight']);
  const { d, end, heading } = sheet.route(through, curve, share);
  return (
    <>
      <MapLayer>
        <path
          d={d}
          fill="none"
          stroke={colorOf(color)}
          strokeWidth={width}
          strokeLinecap="round"
          strokeLinejoin="round"
          strokeDasharray={dashed ? `${width * 1.6} ${width * 2.4}` : undefined}
        />
      </MapLayer>
      {children && end && (
        <Pinned point={end} transform={turn ? `rotate(${heading}deg)` : ''}>
          {children}
        </Pinned>
      )}
    </>
  );
}
