import type { ReactNode } from 'react';
import { clamp01 } from '../../design/easing.ts';
import { pathTrack } from '../../design/paths/path-track.ts';
import type { ActionOf } from '../../formats/design/motion.ts';
import type { PathSpec } from '../../formats/design/path.ts';
import { useTimeValue } from '../scene/hooks.ts';
import { sceneState } from '../scene/scene-state.ts';
import type { Role } from './cast.ts';
import { colorOf } from './colors.ts';
import { Icon } from './icon.tsx';
import { motionStart } from './progress.ts';
import { px } from './typography.ts';

type Flow = ActionOf<'flow'>;

const SPEED = 220;
const FADE_MS = 300;
const MOST_MARKS = 120;

const flowsOf = ({ actions = [] }: Role) => actions.filter((action) => action.do === 'flow');
const endOf = ({ until }: Flow) => (until === undefined ? Number.POSITIVE_INFINITY : motionStart(until));

/** Pixels gone by a time, negative in reverse. */
function goneBy(flow: Flow, timeMs: number): number {
  return (Math.max(0, timeMs - motionStart(flow.at)) / 1000) * (flow.speed ?? px(SPEED)) * (flow.reverse ? -1 : 1);
}

/** How far a path's waves have travelled, in pixels. */
export function useWaveTravel(role: Role): number {
  const waves = flowsOf(role).filter(({ effect }) => effect === 'wave');
  return useTimeValue((timeMs) => waves.reduce((sum, wave) => sum + goneBy(wave, Math.min(timeMs, endOf(wave))), 0));
}

interface FlowsProps {
  role: Role;
  /** In pixels of the frame. */
  path: PathSpec;
  drawn: number;
  color: string;
  thickness?: number;
}

function Stream({ flow, role, path, drawn, ...line }: FlowsProps & { flow: Flow }): ReactNode {
  const [startMs, endMs] = [motionStart(flow.at), endOf(flow) + FADE_MS];
  const timeMs = useTimeValue((now) => (now > startMs && now < endMs ? now : undefined));
  if (timeMs === undefined) return null;
  const { length, isClosed, pointAt } = pathTrack(path);
  const thickness = line.thickness ?? px(sceneState().info.style.stroke.width);
  const isDash = flow.effect === 'dashes';
  const size = flow.size ?? (flow.icon ? px(64) : thickness + px(isDash ? 7 : 18));
  const wanted = flow.spacing ?? Math.max(px(80), size * 1.9);
  // A whole number of marks, so that a closed path has no seam.
  const count = Math.min(MOST_MARKS, Math.max(1, Math.round(length / wanted)));
  const strength = clamp01(Math.min(timeMs - startMs, endMs - timeMs) / FADE_MS);
  const color = flow.color ? colorOf(flow.color) : line.color;
  const local = (share: number) => {
    const { x, y } = pointAt(share);
    return { x: x - role.x + role.width / 2, y: y - role.y + role.height / 2 };
  };
  const marks = Array.from({ length: count }, (_, index) => {
    const laps = index / count + goneBy(flow, timeMs) / (length || 1);
    const share = laps - Math.floor(laps);
    const toEnd = isClosed && drawn === 1 ? 1 : (Math.min(share, drawn - share) * length) / px(36);
    return { key: index, share, opacity: strength * clamp01(toEnd), ...local(share) };
  });
  const dash = (share: number) => [-2, -1, 0, 1, 2].map((step) => local(share + (step * 0.1) / count));
  const { icon } = flow;
  return (
    <div data-overlap="intended" style={{ position: 'absolute', inset: 0 }}>
      {icon ? (
        marks.map(({ key, x, y, opacity }) => (
          <div key={key} style={{ position: 'absolute', translate: `${x - size / 2}px ${y - size / 2}px`, opacity }}>
            <Icon icon={icon} size={size} color={color} />
          </div>
        ))
      ) : (
        <svg
          aria-hidden="true"
          width={role.width}
          height={role.height}
          style={{ position: 'absolute', overflow: 'visible' }}
        >
          {marks.map(({ key, share, x, y, opacity }) =>
            isDash ? (
              <polyline
                key={key}
                points={dash(share)
                  .map((point) => `${point.x},${point.y}`)
                  .join(' ')}
                fill="none"
                stroke={color}
                strokeWidth={size}
                strokeLinecap="round"
                strokeLinejoin="round"
                opacity={opacity}
              />
            ) : (
              <circle key={key} cx={x} cy={y} r={size / 2} fill={color} opacity={opacity} />
            ),
          )}
        </svg>
      )}
    </div>
  );
}

/** The dots, dashes or icons that a line's `flow` actions send along the part of it that is drawn. */
export function Flows(props: FlowsProps): ReactNode {
  return flowsOf(props.role)
    .filter(({ effect }) => effect !== 'wave')
    .map((flow) => <Stream key={JSON.stringify(flow)} flow={flow} {...props} />);
}
