import { type ReactNode, useMemo } from 'react';
import { pathD } from '../../design/paths/path-d.ts';
import { pathBox } from '../../design/paths/path-track.ts';
import { travelled, waveHeading, withStraightEnds } from '../../design/paths/waves.ts';
import type { Point } from '../../formats/design/common.ts';
import type { ElementOf } from '../../formats/design/design.ts';
import { Actor, type ActorProps } from './actor.tsx';
import { useDrawn, useRole } from './actor-context.ts';
import { useCast } from './cast.ts';
import { useColor } from './colors.ts';
import { Flows, useWaveTravel } from './flow.tsx';
import { headLength, Stroke } from './stroke.tsx';

type Look = Pick<ElementOf<'path'>, 'path' | 'arrow' | 'dashed' | 'color' | 'thickness'>;

export type PathProps = Look &
  Pick<ActorProps, 'id' | 'enter' | 'exit' | 'actions' | 'opacity' | 'overlap' | 'carried'>;

function Line({
  path: still,
  color = 'muted',
  thickness,
  isHidden,
  ...look
}: Look & { heading?: Point; isHidden?: boolean }): ReactNode {
  const role = useRole('Path');
  const { x, y, width, height } = role;
  useCast();
  const travel = useWaveTravel(role);
  const path = useMemo(() => travelled(still, travel), [still, travel]);
  const d = useMemo(() => pathD(path), [path]);
  const drawn = useDrawn(role);
  const main = useColor(color);
  return (
    <>
      <svg
        aria-hidden="true"
        data-connector=""
        width={width}
        height={height}
        viewBox={`${x - width / 2} ${y - height / 2} ${width} ${height}`}
        style={{ position: 'absolute', overflow: 'visible' }}
      >
        {!isHidden && <Stroke d={d} progress={drawn} color={main} width={thickness} {...look} />}
      </svg>
      <Flows role={role} path={path} drawn={drawn} color={main} thickness={thickness} />
    </>
  );
}

/**
 * A line given by its parameters, which draws on and which actors can `follow`. With no `enter`, it is drawn behind its
 * first follower, as a trail.
 *
 * @example
 * <Path id="orbit" path={{ kind: 'circular', center: { x: 960, y: 500 }, radius: 360 }} dashed />
 */
export function Path({ arrow, dashed, color, thickness, ...actor }: PathProps): ReactNode {
  const straight = (end: 'start' | 'end') => (arrow === end || arrow === 'both' ? 1.6 * headLength(thickness) : 0);
  const path = useMemo(
    () => withStraightEnds(actor.path, straight('start'), straight('end')),
    [actor.path, arrow, thickness],
  );
  // What flows along an unseen route is still seen.
  const isHidden = actor.opacity === 0 && actor.actions?.some((action) => action.do === 'flow');
  const look = { arrow, dashed, color, thickness, isHidden };
  return (
    <Actor kind="path" {...pathBox(actor.path)} {...actor} path={path} opacity={isHidden ? 1 : actor.opacity}>
      <Line path={path} heading={waveHeading(actor.path)} {...look} />
    </Actor>
  );
}
