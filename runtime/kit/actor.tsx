import { type CSSProperties, type ReactNode, useContext, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { boundsOf } from '../../design/bounds-of.ts';
import { clamp01, eased } from '../../design/easing.ts';
import type { Box } from '../../design/frame-areas.ts';
import { isOval } from '../../design/shape-outline.ts';
import type { Cue } from '../../formats/cue.ts';
import { ActorContext, CameraContext, mirrorScale, WordingContext } from './actor-context.ts';
import { type Body, joinCast, type Role } from './cast.ts';
import { changeAt, withFields } from './change.ts';
import { checkedRole } from './checked-role.ts';
import { RecolorContext, withAlpha } from './colors.ts';
import { emphasisAt } from './emphasis.ts';
import { actionProgress, begunActions, poseAt } from './pose.ts';
import { presenceAt } from './presence.ts';
import { useTimeData } from './progress.ts';
import { Strike } from './strike.tsx';
import { Surface } from './surface.tsx';
import { px } from './typography.ts';
import { useTargets } from './use-targets.ts';

export interface ActorProps extends Omit<Role, 'parent' | 'camera'> {
  children?: ReactNode;
}

/** Undefined at rest, where text is sharpest with no transform at all. */
function transformOf(x: number, y: number, scale: number, rotation = 0): string | undefined {
  if (!x && !y && scale === 1 && !rotation) return undefined;
  return `translate(${x.toFixed(2)}px, ${y.toFixed(2)}px) rotate(${rotation.toFixed(2)}deg) scale(${scale.toFixed(4)})`;
}

function lookAt(role: Role, timeMs: number) {
  const [pose, presence, emphasis] = [poseAt(role, timeMs), presenceAt(role, timeMs), emphasisAt(role, timeMs)];
  const change = changeAt(role, timeMs);
  const opacity = pose.opacity * presence.opacity * change.pictureOpacity;
  const scale = presence.scale * emphasis.scale * (0.6 + 0.4 * change.pictureOpacity);
  const motion: CSSProperties = {
    opacity: opacity < 1 ? opacity : undefined,
    visibility: opacity > 0 ? undefined : 'hidden',
    transform: transformOf(presence.x + emphasis.x, presence.y + emphasis.y, scale, emphasis.rotation),
    clipPath: presence.clipPath,
    filter: emphasis.glow ? `drop-shadow(0 0 ${px(18)}px ${withAlpha('accent', emphasis.glow)})` : undefined,
  };
  const begun = begunActions(role, timeMs);
  const recolors = begun.flatMap((action) =>
    action.do === 'recolor' ? [{ to: action.to, amount: actionProgress(action, timeMs) }] : [],
  );
  const { carried } = role;
  if (carried?.color) recolors.unshift({ to: carried.color, amount: 1 - actionProgress(carried, timeMs) });
  const strikes = begun.filter((action) => action.do === 'strike');
  const transform = transformOf(pose.x - role.x, pose.y - role.y, pose.scale, pose.rotation);
  return { transform, motion, recolors, ring: emphasis.ring, change, strikes };
}

/** The ids that an actor's own motion depends on, each with the cue by which it must be there. */
function targetsOf({ enter, exit, actions = [] }: Role): { at: Cue; target: string }[] {
  return [
    ...(enter?.from ? [{ at: enter.at, target: enter.from }] : []),
    ...(exit?.to ? [{ at: exit.at, target: exit.to }] : []),
    ...actions.flatMap((action) => {
      if (action.do === 'follow') return [{ at: action.at, target: action.path }];
      return action.do === 'move' && typeof action.to === 'string' ? [{ at: action.at, target: action.to }] : [];
    }),
  ];
}

function mirrored<Placed extends Box & { label?: Box }>(box: Placed, role: Role): Placed {
  const label = box.label && mirrored(box.label, role);
  return { ...box, x: role.flipX ? -box.x : box.x, y: role.flipY ? -box.y : box.y, label };
}

function Ring({ role, body, time }: { role: Role; body: Body; time: number }): ReactNode {
  const { x, y, width, height } = boundsOf(body.label ? [body, body.label] : [body], px(26));
  const isRound = !body.label && (isOval(body.shape) || body.shape === 'pill');
  return (
    <Surface
      width={width}
      height={height}
      shape={isRound ? body.shape : 'rectangle'}
      look="outline"
      color="accent"
      progress={eased('ease-out', time / 0.4)}
      style={{
        position: 'absolute',
        left: (role.width - width) / 2 + x,
        top: (role.height - height) / 2 + y,
        opacity: clamp01((1 - time) / 0.15),
      }}
    />
  );
}

/**
 * Places its content by the centre, in pixels of the frame, and plays its entrance, actions and exit on their cues.
 * An actor inside another moves, enters and leaves with it.
 *
 * @example
 * <Actor id="server" x={960} y={480} width={300} height={380} enter={{ at: 'server' }}
 *   actions={[{ do: 'recolor', at: 'fails', to: 'negative' }]}>
 *   <Emblem icon="lucide:server" label="Origin" badge />
 * </Actor>
 */
export function Actor({ children, ...given }: ActorProps): ReactNode {
  const parent = useContext(ActorContext)?.role;
  const camera = useContext(CameraContext);
  const role = useMemo(() => checkedRole({ ...given, parent, camera }), [JSON.stringify(given), parent, camera]);
  const { id, kind, x, y, width, height, flipX, flipY, actions = [] } = role;
  const [drawnBody, setBody] = useState<Body>();
  const body = useMemo<Body>(
    () => mirrored(drawnBody ?? { shape: 'rectangle', x: 0, y: 0, width, height }, role),
    [drawnBody, width, height, flipX, flipY],
  );
  const content = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // A connector's or a pointer's box depends on the others, so nothing may depend on it in turn.
    if (content.current && kind !== 'connector' && kind !== 'pointer')
      return joinCast({ role, body, content: content.current });
  }, [role, body, kind]);

  useTargets(id, targetsOf(role));
  const look = useTimeData((timeMs) => lookAt(role, timeMs));
  const above = useContext(RecolorContext);
  const recolors = useMemo(() => [...above, ...look.recolors], [above, JSON.stringify(look.recolors)]);
  const actor = useMemo(() => ({ role, setBody }), [role]);
  const left = x - width / 2 - (parent ? parent.x - parent.width / 2 : 0);
  const top = y - height / 2 - (parent ? parent.y - parent.height / 2 : 0);
  const transformOrigin = `${width / 2 + body.x}px ${height / 2 + body.y}px`;
  const scale = mirrorScale([role]);
  const shown = withFields(children, look.change.fields);
  return (
    <div
      data-id={id}
      data-kind={kind}
      data-decor={role.scenery ? '' : undefined}
      data-overlap={
        role.overlap || role.scenery || actions.some((action) => action.do === 'follow') ? 'intended' : undefined
      }
      style={{ position: 'absolute', left, top, width, height, transform: look.transform }}
    >
      <div ref={content} style={{ position: 'absolute', inset: 0, transformOrigin, ...look.motion }}>
        <ActorContext value={actor}>
          <RecolorContext value={recolors}>
            <WordingContext value={look.change.wordsOpacity}>
              {scale ? <div style={{ position: 'absolute', inset: 0, scale }}>{shown}</div> : shown}
            </WordingContext>
          </RecolorContext>
        </ActorContext>
        {look.strikes.map((strike, index) => (
          <Strike key={`${index}`} role={role} body={body} strike={strike} />
        ))}
        {look.ring > 0 && <Ring role={role} body={body} time={look.ring} />}
      </div>
    </div>
  );
}
