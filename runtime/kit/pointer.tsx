import { type ReactNode, useContext } from 'react';
import { boundsOf } from '../../design/bounds-of.ts';
import { clamp01, lerp } from '../../design/easing.ts';
import { between } from '../../design/figures/geometry.ts';
import { SIDES } from '../../design/motion/pose.ts';
import { begunBy } from '../../design/motion/role.ts';
import type { Point } from '../../formats/design/common.ts';
import type { ElementOf } from '../../formats/design/design.ts';
import type { Side } from '../../formats/design/motion.ts';
import { useScene } from '../scene/hooks.ts';
import { Actor, type ActorProps } from './actor.tsx';
import { ActorContext, CameraContext } from './actor-context.ts';
import { findTarget } from './cast.ts';
import { inkOn, useColor } from './colors.ts';
import { FitText, layoutText } from './fit-text.tsx';
import { actionProgress, placerAt, sceneWorld } from './pose.ts';
import { useTimeData } from './progress.ts';
import { Stroke } from './stroke.tsx';
import { Surface, surfaceFill } from './surface.tsx';
import { px, useFonts } from './typography.ts';
import { useTargets } from './use-targets.ts';

export type PointerProps = Pick<ElementOf<'pointer'>, 'stops' | 'color'> &
  Pick<ActorProps, 'id' | 'enter' | 'exit' | 'actions' | 'overlap'>;

interface Aim {
  tip: Point;
  /** From the tip towards the label, in radians. */
  angle: number;
  width: number;
  height: number;
  label: string;
  labelOpacity: number;
  /** Below 1 while the plate is still too narrow for the label. */
  labelScale: number;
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
    labelScale: 1,
  };
}

function blended(from: Aim, to: Aim, amount: number): Aim {
  const width = lerp(from.width, to.width, amount);
  const turn = to.angle - from.angle;
  return {
    tip: between(from.tip, to.tip, amount),
    angle: from.angle + (turn - 2 * Math.PI * Math.round(turn / 2 / Math.PI)) * amount,
    width,
    height: lerp(from.height, to.height, amount),
    label: amount < 0.5 ? from.label : to.label,
    labelOpacity: from.label === to.label ? 1 : clamp01(Math.abs(amount - 0.5) * 5),
    labelScale: Math.min(1, width / ((amount < 0.5 ? from : to).width || 1)),
  };
}

/** The arrow and its label, drawn from the tip. */
function Tag({ aim, color }: { aim: Aim; color: string }): ReactNode {
  const { tip, width, height, label, labelOpacity, labelScale } = aim;
  const main = useColor(color);
  const way = { x: Math.cos(aim.angle), y: Math.sin(aim.angle) };
  const tail = { x: way.x * px(ARROW), y: way.y * px(ARROW) };
  const edge = width / 2 + px(24);
  // A label near the frame's side slides across its arrow to stay inside.
  const x = Math.min(useScene().width - edge, Math.max(edge, tip.x + tail.x + (way.x * width) / 2)) - tip.x;
  const place = { position: 'absolute', left: x - width / 2, top: tail.y + ((way.y - 1) * height) / 2 } as const;
  return (
    <>
      <svg aria-hidden="true" width={1} height={1} style={{ position: 'absolute', overflow: 'visible' }}>
        <Stroke d={`M${tail.x.toFixed(2)} ${tail.y.toFixed(2)}L0 0`} arrow="end" color={main} />
      </svg>
      {width > 1 && (
        <Surface width={width} height={height} look="solid" color={main} flat style={place}>
          <FitText
            {...fitOf(label)}
            color={inkOn(surfaceFill('solid', main))}
            style={{ position: 'absolute', opacity: labelOpacity, scale: labelScale < 1 ? labelScale : undefined }}
          />
        </Surface>
      )}
    </>
  );
}

/**
 * An arrow with a label, which points at one actor or part after another and stays on each while it moves.
 *
 * @example
 * <Pointer id="tour" stops={[{ at: 'engine', to: 'engine', label: 'Burns fuel' }, { at: 'wing', to: 'wing', label: 'Lifts' }]} />
 */
export function Pointer({ stops, color = 'accent', ...actor }: PointerProps): ReactNode {
  const viewer = { parent: useContext(ActorContext)?.role, camera: useContext(CameraContext) };
  const ordered = begunBy(sceneWorld(), stops, Number.POSITIVE_INFINITY);
  useFonts(stops.map(({ label }) => label).join(' '));
  useTargets(
    actor.id,
    stops.map(({ at, to }) => ({ at, target: to })),
  );
  const aim = useTimeData((timeMs) => {
    const place = placerAt(viewer, timeMs);
    let now: Aim | undefined;
    let [side, label]: [Side, string] = ['above', ''];
    for (const [index, stop] of ordered.entries()) {
      [side, label] = [stop.side ?? side, stop.label ?? label];
      const amount = index === 0 ? 1 : actionProgress(stop, timeMs);
      const next = amount === 0 ? undefined : aimAt(stop.to, side, label, place);
      if (next) now = now && amount !== 1 ? blended(now, next, amount) : next;
    }
    return now;
  });
  if (!aim) return null;
  const enter = { effect: 'pop', ...(actor.enter ?? { at: ordered[0]?.at ?? 0 }) } as const;
  return (
    <Actor {...actor} kind="pointer" {...aim.tip} width={0} height={0} enter={enter} overlap>
      <Tag aim={aim} color={color} />
    </Actor>
  );
}
