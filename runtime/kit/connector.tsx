import { type ReactNode, useContext, useLayoutEffect } from 'react';
import { clamp01 } from '../../design/easing.ts';
import { between } from '../../design/figures/geometry.ts';
import type { LinkCurve } from '../../design/link-curve.ts';
import { lineageOf } from '../../design/motion/frames.ts';
import { linkBetween } from '../../design/motion/link-between.ts';
import type { Point } from '../../formats/design/common.ts';
import type { ElementOf } from '../../formats/design/design.ts';
import { Actor, type ActorProps } from './actor.tsx';
import { ActorContext, CameraContext, useDrawn, useRole } from './actor-context.ts';
import { findTarget, joinLinks, useCast } from './cast.ts';
import { inkOn, useColor } from './colors.ts';
import { FitText, useTextLayout } from './fit-text.tsx';
import { Flows } from './flow.tsx';
import { placerAt, sceneWorld } from './pose.ts';
import { motionStart, motionStyle, useTimeData } from './progress.ts';
import { Stroke } from './stroke.tsx';
import { px } from './typography.ts';
import { useTargets } from './use-targets.ts';

export type ConnectorProps = Omit<ElementOf<'connector'>, 'type' | 'actions' | 'carry' | 'pinned'> &
  Pick<ActorProps, 'actions'>;

/** When the targets, and the groups that they are in, start to enter or to leave. */
function timesOf(targets: string[], passage: 'enter' | 'exit'): number[] {
  const roles = targets.flatMap((target) => lineageOf(findTarget(target)?.role));
  return roles.flatMap((role) => (role[passage] ? [motionStart(role[passage].at)] : []));
}

/** Beside the middle of the curve: on the outside of a bend, or else above or to the right. */
function Label(props: { text: string; curve: LinkCurve; bend: number; color: string; opacity: number }): ReactNode {
  const { start, control, end } = props.curve;
  const length = Math.hypot(end.x - start.x, end.y - start.y) || 1;
  const left = { x: (end.y - start.y) / length, y: (start.x - end.x) / length };
  const isLevel = Math.abs(left.y) > 0.7;
  const sign = Math.sign(props.bend) || Math.sign(isLevel ? -left.y : left.x);
  const room = isLevel && !props.bend ? Math.min(px(500), Math.max(px(170), length)) : px(400);
  const fit = { text: props.text, textRole: 'caption', size: px(50), width: room, height: px(124) } as const;
  const { width, height } = useTextLayout(fit);
  const away = sign * ((Math.abs(left.x) * width + Math.abs(left.y) * height) / 2 + px(18));
  const middle = between(between(start, end, 0.5), control, 0.5);
  const place = { left: middle.x + left.x * away - room / 2, top: middle.y + left.y * away - fit.height / 2 };
  return (
    <FitText
      {...fit}
      color={inkOn('background', props.color)}
      style={{ position: 'absolute', ...place, opacity: props.opacity }}
    />
  );
}

function Link({ curve, ...look }: ConnectorProps & { curve: LinkCurve }): ReactNode {
  const { color = 'muted', arrow = 'end', dashed, label, bend = 0 } = look;
  const role = useRole('Connector');
  const drawn = useDrawn(role);
  const main = useColor(color);
  const local = ({ x, y }: Point) => ({ x: x - role.x + role.width / 2, y: y - role.y + role.height / 2 });
  const [start, control, end] = [local(curve.start), local(curve.control), local(curve.end)];
  const d = `M${start.x} ${start.y}Q${control.x} ${control.y} ${end.x} ${end.y}`;
  return (
    <>
      <svg
        aria-hidden="true"
        data-connector=""
        width={role.width}
        height={role.height}
        style={{ position: 'absolute', overflow: 'visible' }}
      >
        <Stroke d={d} progress={drawn} color={main} arrow={arrow} dashed={dashed} />
      </svg>
      <Flows
        role={role}
        path={{ kind: 'bezier', from: curve.start, to: curve.end, controls: [curve.control] }}
        drawn={drawn}
        color={main}
      />
      {label && (
        <Label text={label} curve={{ start, control, end }} bend={bend} color={main} opacity={clamp01(drawn * 2 - 1)} />
      )}
    </>
  );
}

/**
 * An arrow between the edges of two actors or their parts, which stays attached while they move.
 * Unless told otherwise, it draws on once both ends have entered and leaves with the first to go.
 *
 * @example
 * <Connector id="query" from="browser" to="network.resolver" label="Where is it?" enter={{ at: 'asks' }} />
 */
export function Connector(props: ConnectorProps): ReactNode {
  const { id, from, to, bend = 0, actions, overlap } = props;
  const viewer = { parent: useContext(ActorContext)?.role, camera: useContext(CameraContext) };
  useCast();
  useLayoutEffect(() => joinLinks(id, { from, to, bend }), [id, from, to, bend]);
  const curve = useTimeData((timeMs) => linkBetween(sceneWorld(), props, placerAt(viewer, timeMs)));
  const [entrances, exits] = [timesOf([from, to], 'enter'), timesOf([from, to], 'exit')];
  const { enterMs } = motionStyle();
  const enter = props.enter ?? (entrances.length > 0 ? { at: Math.max(...entrances) + enterMs / 4 } : undefined);
  const exit = props.exit ?? (exits.length > 0 ? { at: Math.min(...exits) } : undefined);
  useTargets(
    id,
    [from, to].map((target) => ({ at: enter?.at ?? 0, target })),
  );
  if (!curve) return null;

  const { start, control, end } = curve;
  const points = [start, between(between(start, end, 0.5), control, 0.5), end];
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const box = {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    width: right - left + px(40),
    height: bottom - top + px(40),
  };
  return (
    <Actor id={id} kind="connector" {...box} enter={enter} exit={exit} actions={actions} overlap={overlap}>
      <Link {...props} curve={curve} />
    </Actor>
  );
}
