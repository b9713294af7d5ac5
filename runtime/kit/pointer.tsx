import { type ReactNode, useContext } from 'react';
import { boundsOf } from '../../design/bounds-of.ts';
import { clamp01, lerp } from '../../design/easing.ts';
import { between } from '../../design/link-curve.ts';
import { SIDES } from '../../design/motion/pose.ts';
import { begunBy } from '../../design/motion/role.ts';
import type { Point } from '../../formats/design/common.ts';
import type { ElementOf } from '../../formats/design/design.ts';
import type { Side } from '../../formats/design/motion.ts';
import { useScene } from '../scene/hooks.ts';
import { ActorContext, CameraContext } from './actor-context.ts';
import { findTarget } from './cast.ts';
import { inkOn } from './colors.ts';
import { FitText, layoutText } from './fit-text.tsx';
import { actionProgress, placerAt, sceneWorld } from './pose.ts';
import { presenceAt } from './presence.ts';
import { useTimeData } from './progress.ts';
import { Stroke } from './stroke.tsx';
import { Surface } from './surface.tsx';
import { px, useFonts } from './typography.ts';
import { useTargets } from './use-targets.ts';

export type PointerProps = Omit<ElementOf<'pointer'>, 'type'>;

interface Aim {
  tip: Point;
  /** From the tip towards the label, in radians. */
  angle: number;
  width: number;
  height: number;
  label: string;
  labelOpacity: number;
}

const ARROW = 62;
const GAP = 14;

const fitOf = (text: string) => ({ text, textRole: 'label', size: px(40), width: px(440), height: px(110) }) as const;

function aimAt(target: string, side: Side, label: string, place: ReturnType<typeof placerAt>): Aim | undefined {
  const found = findTarget(target);
  if (!found) return undefined;
  const { role, body } = found;
  const way = SIDES[side];
  const box = side === 'below' && body.label ? boundsOf([body, body.label], 0) : body;
  const corners = [-0.5, 0.5].flatMap((across) =>
    [-0.5, 0.5].map((down) => place({ x: box.x + across * box.width, y: box.y + down * box.height }, role)),
  );
  const { x, y, width, height } = boundsOf(
    corners.map((corner) => ({ ...corner, width: 0, height: 0 })),
    px(GAP),
  );
  const written = label ? layoutText(fitOf(label)) : undefined;
  return {
    tip: { x: x + (way.x * width) / 2, y: y + (way.y * height) / 2 },
    angle: Math.atan2(way.y, way.x),
    width: written ? written.width + px(48) : 0,
    height: written ? written.height + px(22) : 0,
    label,
    labelOpacity: 1,
  };
}

function blended(from: Aim, to: Aim, amount: number): Aim {
  const turn = to.angle - from.angle;
  return {
    tip: between(from.tip, to.tip, amount),
    angle: from.angle + (turn - 2 * Math.PI * Math.round(turn / 2 / Math.PI)) * amount,
    width: lerp(from.width, to.width, amount),
    height: lerp(from.height, to.height, amount),
    label: amount < 0.5 ? from.label : to.label,
    labelOpacity: from.label === to.label ? 1 : clamp01(Math.abs(amount - 0.5) * 10 - 4),
  };
}

/**
 * An arrow with a label, which points at one actor or part after another and stays on each while it moves.
 *
 * @example
 * <Pointer id="tour" stops={[{ at: 'engine', to: 'engine', label: 'Burns fuel' }, { at: 'wing', to: 'wing', label: 'Lifts' }]} />
 */
export function Pointer({ id, stops, color = 'accent', exit }: PointerProps): ReactNode {
  const viewer = { parent: useContext(ActorContext)?.role, camera: useContext(CameraContext) };
  const frame = useScene();
  useFonts(stops.map(({ label }) => label).join(' '));
  useTargets(
    id,
    stops.map(({ at, to }) => ({ at, target: to })),
  );
  const now = useTimeData((timeMs) => {
    const place = placerAt(viewer, timeMs);
    const begun = begunBy(sceneWorld(), stops, timeMs);
    let aim: Aim | undefined;
    let [side, label]: [Side, string] = ['above', ''];
    for (const stop of begun) {
      [side, label] = [stop.side ?? side, stop.label ?? label];
      const next = aimAt(stop.to, side, label, place);
      const amount = actionProgress(stop, timeMs);
      if (next) aim = aim && amount < 1 ? blended(aim, next, amount) : next;
    }
    if (!aim || !begun[0]) return undefined;
    const shown = actionProgress({ at: begun[0].at, durationMs: 400, ease: 'ease-out' }, timeMs);
    const { opacity } = presenceAt({ id, exit, x: 0, y: 0, width: 0, height: 0 }, timeMs);
    return opacity > 0 ? { ...aim, shown, opacity: opacity * shown } : undefined;
  });
  if (!now) return null;

  const { width, height, label, shown, opacity } = now;
  const way = { x: Math.cos(now.angle), y: Math.sin(now.angle) };
  const { parent } = viewer;
  const origin = parent ? { x: parent.x - parent.width / 2, y: parent.y - parent.height / 2 } : { x: 0, y: 0 };
  const tip = { x: now.tip.x + way.x * px(40) * (1 - shown), y: now.tip.y + way.y * px(40) * (1 - shown) };
  const tail = { x: way.x * px(ARROW), y: way.y * px(ARROW) };
  const edge = width / 2 + px(24);
  // A label near the frame's side slides along its arrow to stay inside.
  const x = Math.min(frame.width - edge, Math.max(edge, tip.x + tail.x + (way.x * width) / 2)) - tip.x;
  const y = tail.y + (way.y * height) / 2;
  return (
    <div
      data-id={id}
      data-kind="pointer"
      data-overlap="intended"
      style={{
        position: 'absolute',
        left: 0,
        top: 0,
        transform: `translate(${(tip.x - origin.x).toFixed(2)}px, ${(tip.y - origin.y).toFixed(2)}px)`,
        opacity: opacity < 1 ? opacity : undefined,
      }}
    >
      <svg aria-hidden="true" width={1} height={1} style={{ position: 'absolute', overflow: 'visible' }}>
        <Stroke d={`M${tail.x.toFixed(2)} ${tail.y.toFixed(2)}L0 0`} arrow="end" color={color} />
      </svg>
      {width > 1 && (
        <Surface
          width={width}
          height={height}
          look="solid"
          color={color}
          flat
          style={{ position: 'absolute', left: x - width / 2, top: y - height / 2 }}
        >
          <FitText {...fitOf(label)} color={inkOn(color)} style={{ position: 'absolute', opacity: now.labelOpacity }} />
        </Surface>
      )}
    </div>
  );
}
