import { type ReactNode, useMemo } from 'react';
import { pathD } from '../../design/paths/path-d.ts';
import { pathBox } from '../../design/paths/path-track.ts';
import type { ElementOf } from '../../formats/design/design.ts';
import { Actor, type ActorProps } from './actor.tsx';
import { useDrawn, useRole } from './actor-context.ts';
import { useCast } from './cast.ts';
import { useColor } from './colors.ts';
import { Stroke } from './stroke.tsx';

type Look = Pick<ElementOf<'path'>, 'path' | 'arrow' | 'dashed' | 'color' | 'thickness'>;

export type PathProps = Look &
  Pick<ActorProps, 'id' | 'enter' | 'exit' | 'actions' | 'opacity' | 'overlap' | 'carried'>;

function Line({ path, arrow, dashed, color = 'muted', thickness }: Look): ReactNode {
  const role = useRole('Path');
  const { x, y, width, height } = role;
  useCast();
  const d = useMemo(() => pathD(path), [path]);
  return (
    <svg
      aria-hidden="true"
      data-connector=""
      width={width}
      height={height}
      viewBox={`${x - width / 2} ${y - height / 2} ${width} ${height}`}
      style={{ position: 'absolute', overflow: 'visible' }}
    >
      <Stroke d={d} progress={useDrawn(role)} color={useColor(color)} width={thickness} arrow={arrow} dashed={dashed} />
    </svg>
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
  return (
    <Actor kind="path" {...pathBox(actor.path)} {...actor}>
      <Line path={actor.path} arrow={arrow} dashed={dashed} color={color} thickness={thickness} />
    </Actor>
  );
}
