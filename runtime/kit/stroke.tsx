import { type ReactNode, useMemo } from 'react';
import { clamp01 } from '../../design/easing.ts';
import type { Color, Point } from '../../formats/design/common.ts';
import { measurePath } from '../paths/measure-path.ts';
import { sceneState } from '../scene/scene-state.ts';
import { colorOf, mix } from './colors.ts';
import { haloOf } from './halo.ts';
import { Hatching } from './hatching.tsx';
import { sketch, useSketchSeed } from './sketch.ts';
import { px } from './typography.ts';

export interface StrokeProps {
  d: string;
  /** How much is drawn, from 0 to 1. */
  progress?: number;
  /** The share of its length that is left out at its start. */
  start?: number;
  color?: Color;
  /** In pixels. The default is the style's. */
  width?: number;
  dashed?: boolean;
  arrow?: 'end' | 'start' | 'both' | 'none';
  /** Where the end's arrowhead points, as a vector of length 1. By default, along the line. */
  heading?: Point;
  /** For a closed path. It fades in as the line is drawn. */
  fill?: Color;
  opacity?: number;
}

/** A dash array that shows only the stretch between two distances. Dashes keep their places as the stretch grows. */
function dashes(from: number, to: number, length: number, dash?: { on: number; off: number }): string {
  const runs: number[] = [];
  let at = from;
  for (; dash && at + dash.on + dash.off < to; at += dash.on + dash.off) runs.push(dash.on, dash.off);
  runs.push(Math.max(0, Math.min(to - at, dash?.on ?? length)), 2 * length + 1);
  return runs.join(' ');
}

/** The length of the arrowhead on a line of this width. */
export function headLength(width = px(sceneState().info.style.stroke.width)): number {
  return width * 2.2 + px(sceneState().info.style.stroke.ends === 'round' ? 9 : 13);
}

/** The line meets an open head at its tip and a filled one at its back, so a head that is turned is held there. */
function arrowhead(ends: { tip: Point; back: Point }, isOpen: boolean, spread: number, way?: Point): string {
  let { tip, back } = ends;
  if (way && isOpen) back = { x: tip.x - way.x, y: tip.y - way.y };
  else if (way) tip = { x: back.x + way.x, y: back.y + way.y };
  const [across, down] = [(tip.y - back.y) * spread, (back.x - tip.x) * spread];
  return `M${back.x + across} ${back.y + down}L${tip.x} ${tip.y}L${back.x - across} ${back.y - down}${isOpen ? '' : 'Z'}`;
}

/**
 * A line in the style's manner, which draws on with its arrowhead at the tip. It goes inside an `<svg>`.
 *
 * @example
 * <svg width={600} height={200}>
 *   <Stroke d="M20 100H580" arrow="end" progress={useProgress({ at: 'sends' })} />
 * </svg>
 */
export function Stroke(props: StrokeProps): ReactNode {
  const { stroke, surface } = sceneState().info.style;
  const { color = 'muted', width = px(stroke.width), dashed, arrow = 'none', fill, opacity } = props;
  const [start, progress] = [clamp01(props.start ?? 0), clamp01(props.progress ?? 1)];
  const seed = useSketchSeed();
  const [d = props.d, retraced] = useMemo(
    () => (stroke.roughness ? sketch(props.d, px(stroke.roughness), seed) : []),
    [props.d, stroke.roughness, seed],
  );
  const isPlain = progress === 1 && start === 0 && !dashed && arrow === 'none';
  const path = useMemo(() => (isPlain ? undefined : measurePath(d)), [d, isPlain]);
  if (progress <= start) return null;

  const isOpen = stroke.arrowhead === 'open';
  const isRound = stroke.ends === 'round';
  const drawn = (path?.length ?? 0) * progress;
  const begun = (path?.length ?? 0) * start;
  const head = Math.min(headLength(width), (drawn - begun) * 0.45);
  const [atStart, atEnd] = [arrow === 'start' || arrow === 'both', arrow === 'end' || arrow === 'both'];
  // The line stops inside a filled head, or its cap would blunt the point.
  const inset = isOpen ? 0 : head * 0.8;
  const from = begun + (atStart ? inset : 0);
  const dash = dashed ? { on: width * 1.6 + px(3), off: width * 2.2 + px(3) } : undefined;
  const stretch = path && {
    strokeDasharray: dashes(from, drawn - (atEnd ? inset : 0), path.length, dash),
    strokeDashoffset: from ? -from : undefined,
  };
  const spread = isRound ? 0.6 : 0.38;
  const way = props.heading && { x: props.heading.x * head, y: props.heading.y * head };
  const heads = [
    path && atStart ? arrowhead({ tip: path.pointAt(begun), back: path.pointAt(begun + head) }, isOpen, spread) : '',
    path && atEnd ? arrowhead({ tip: path.pointAt(drawn), back: path.pointAt(drawn - head) }, isOpen, spread, way) : '',
  ].join('');
  const ink = colorOf(color);
  const halo = haloOf(ink, px(stroke.glow));
  const filled = progress < 1 ? clamp01(progress * 2 - 1) : undefined;
  // A tube is palest along its middle, but a filled shape has no tube.
  const core = halo.length > 0 && fill !== color ? mix(ink, '#ffffff', 0.3) : ink;
  return (
    <g
      fill="none"
      stroke={ink}
      strokeLinecap={isRound ? 'round' : 'butt'}
      strokeLinejoin={isRound ? 'round' : 'miter'}
      opacity={opacity}
    >
      {fill && <path d={d} fill={colorOf(fill)} fillOpacity={filled} stroke="none" />}
      {fill && surface.fill === 'hatched' && <Hatching d={d} over={colorOf(fill)} opacity={filled} />}
      {halo.map(({ reach, alpha }) => (
        <g key={reach} data-decor="" strokeWidth={width + 2 * reach} strokeOpacity={alpha} strokeLinecap="round">
          <path d={d} {...stretch} />
          {heads && <path d={heads} />}
        </g>
      ))}
      {retraced && !dashed && (
        <path
          d={retraced}
          transform={`translate(${px(stroke.roughness)} ${px(stroke.roughness) * 1.5})`}
          data-decor=""
          strokeWidth={Math.min(width * 0.45, px(3))}
          strokeOpacity={0.6}
          {...stretch}
        />
      )}
      <path d={d} stroke={core} strokeWidth={width} {...stretch} />
      {heads && (
        <path d={heads} stroke={core} fill={isOpen ? 'none' : core} strokeWidth={isOpen ? width : width * spread} />
      )}
    </g>
  );
}
