import { arc } from 'd3-shape';
import type { ReactNode } from 'react';
import { clamp01, lerp } from '../../../design/easing.ts';
import type { Mark } from '../../../design/figures/chart/chart-types.ts';
import { PIE_HOLE } from '../../../design/figures/chart/pie-layout.ts';
import { around, between, type Rect, union } from '../../../design/figures/geometry.ts';
import { inkOn, mix, useColor } from '../../kit/colors.ts';
import { motionStyle, useProgress } from '../../kit/progress.ts';
import { Stroke } from '../../kit/stroke.tsx';
import { isSolid, surfaceFill } from '../../kit/surface.tsx';
import { px } from '../../kit/typography.ts';
import { sceneState } from '../../scene/scene-state.ts';
import { arriving, Lines, lengthPx, Plate, placedAt, popping, Words } from '../marks.tsx';

export interface TimedMark extends Mark {
  startMs: number;
}

/** A bar of zero still shows as a sliver, so that it does not look missing. */
const LEAST_BAR = 4;

/** A bar grows from the baseline, and carries its value with it. */
export function Bar({ mark }: { mark: TimedMark }): ReactNode {
  const { bar, base, point, label, segment } = mark;
  const progress = useProgress({ at: mark.startMs, durationMs: motionStyle().actionMs });
  const color = useColor(mark.color);
  if (!bar) return null;
  const tip = between(base, point, progress);
  const isUpright = bar.left < base.x - 0.01 && base.x < bar.left + bar.width - 0.01;
  const [width, height] = isUpright ? [bar.width, LEAST_BAR] : [LEAST_BAR, bar.height];
  const rect = union([around(base, width, height), around(tip, isUpright ? width : 0, isUpright ? 0 : height)]);
  const following =
    progress < 1
      ? { opacity: clamp01(progress * 2), translate: `${px(tip.x - point.x)}px ${px(tip.y - point.y)}px` }
      : {};
  return (
    <>
      <div data-part={mark.part} style={placedAt(bar)} />
      {progress > 0 && <Plate rect={rect} look="bold" color={color} radius={segment ? 2 : 12} flat />}
      {progress > 0 && <Words label={label} color={segment ? 'text' : inkOn('background', color)} style={following} />}
      {progress > 0.8 && (
        <Words
          label={segment?.label}
          color={inkOn(surfaceFill('bold', color))}
          style={arriving((progress - 0.8) / 0.2, 0, 0)}
        />
      )}
    </>
  );
}

export function Dot({ mark, radius }: { mark: TimedMark; radius: number }): ReactNode {
  const progress = useProgress({ at: mark.startMs, durationMs: motionStyle().enterMs * 0.7, ease: 'spring' });
  const color = useColor(mark.color);
  const rect = around(mark.point, 2 * radius);
  return (
    <>
      <div data-part={mark.part} style={placedAt(rect)} />
      {progress > 0 && radius > 0 && (
        <Plate rect={rect} look="solid" color={color} radius={radius} flat style={popping(progress)} />
      )}
      {progress > 0 && (
        <Words label={mark.label} color={inkOn('background', color)} style={arriving(clamp01(progress), 0, 8)} />
      )}
    </>
  );
}

/** A slice sweeps over a pale copy of itself, which stands for it until its cue. */
export function Slice({ mark, pie }: { mark: TimedMark; pie: Rect }): ReactNode {
  const { from = 0, to = 0, share } = mark.slice ?? {};
  const progress = useProgress({ at: mark.startMs });
  const color = mix(useColor(mark.color), 'background', mark.fade ?? 0);
  const fill = surfaceFill('bold', color);
  const { radius: corner, border } = sceneState().info.style.surface;
  const edge = px(isSolid('bold') ? 2 : border);
  const radius = lengthPx(pie.width / 2 - 2);
  const outline = (end: number) =>
    arc().cornerRadius(px(Math.min(10, corner)))({
      innerRadius: radius * PIE_HOLE,
      outerRadius: radius,
      startAngle: from * 2 * Math.PI,
      endAngle: end * 2 * Math.PI,
      padAngle: 0.024,
    }) ?? '';
  const waiting = mix('background', 'line', 0.45);
  return (
    <>
      {to > from && (
        <Lines>
          <g data-part={mark.part} transform={`translate(${px(mark.base.x)} ${px(mark.base.y)})`}>
            {progress < 1 && <Stroke d={outline(to)} color={waiting} fill={waiting} width={px(2)} />}
            {progress > 0 && <Stroke d={outline(lerp(from, to, progress))} color={color} fill={fill} width={edge} />}
          </g>
        </Lines>
      )}
      {progress > 0.6 && <Words label={share} color={inkOn(fill)} style={arriving((progress - 0.6) / 0.4, 0, 0)} />}
      {progress > 0 && (
        <Words label={mark.label} color={inkOn('background', color)} style={arriving(progress, -16, 0)} />
      )}
    </>
  );
}
