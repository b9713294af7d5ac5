import { type ReactNode, useMemo } from 'react';
import { clamp01 } from '../../design/easing.ts';
import type { Color, Point } from '../../formats/design/common.ts';
import { sceneState } from '../scene/scene-state.ts';
import { colorOf } from './colors.ts';
import { px } from './typography.ts';

export interface StrokeProps {
  d: string;
  /** How much is drawn, from 0 to 1. */
  progress?: number;
  color?: Color;
  /** In pixels. The default is the style's. */
  width?: number;
  dashed?: boolean;
  arrow?: 'end' | 'start' | 'both' | 'none';
  /** For a closed path. It fades in as the line is drawn. */
  fill?: Color;
  opacity?: number;
}

export interface MeasuredPath {
  length: number;
  pointAt(distance: number): Point;
}

/** A path's length and points, as the browser draws it. */
export function measurePath(d: string): MeasuredPath {
  const path = document.createElementNS('http://www.w3.org/2000/svg', 'path');
  path.setAttribute('d', d);
  const length = path.getTotalLength();
  return { length, pointAt: (distance) => (d ? path.getPointAtLength(distance) : { x: 0, y: 0 }) };
}

/** A dash array that shows only the stretch between two distances. Dashes keep their places as the stretch grows. */
function dashes(from: number, to: number, length: number, dash?: { on: number; off: number }): string {
  const runs: number[] = [];
  let at = from;
  for (; dash && at + dash.on + dash.off < to; at += dash.on + dash.off) runs.push(dash.on, dash.off);
  runs.push(Math.max(0, Math.min(to - at, dash?.on ?? length)), 2 * length + 1);
  return runs.join(' ');
}

function arrowhead(path: MeasuredPath, tipAt: number, backAt: number, isOpen: boolean): string {
  const tip = path.pointAt(tipAt);
  const back = path.pointAt(backAt);
  const [across, down] = [(tip.y - back.y) * 0.6, (back.x - tip.x) * 0.6];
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
  const { stroke } = sceneState().info.style;
  const { d, color = 'muted', width = px(stroke.width), dashed, arrow = 'none', fill, opacity } = props;
  const progress = clamp01(props.progress ?? 1);
  const isPlain = progress === 1 && !dashed && arrow === 'none';
  const path = useMemo(() => (isPlain ? undefined : measurePath(d)), [d, isPlain]);
  if (progress === 0) return null;

  const isOpen = stroke.arrowhead === 'open';
  const drawn = (path?.length ?? 0) * progress;
  const head = Math.min(width * 2.2 + px(9), drawn * 0.45);
  const [atStart, atEnd] = [arrow === 'start' || arrow === 'both', arrow === 'end' || arrow === 'both'];
  // The line stops inside a filled head, or its round cap would blunt the point.
  const inset = isOpen ? 0 : head * 0.8;
  const from = atStart ? inset : 0;
  const dash = dashed ? { on: width * 1.6 + px(3), off: width * 2.2 + px(3) } : undefined;
  const headProps = { fill: isOpen ? 'none' : colorOf(color), strokeWidth: isOpen ? width : width * 0.7 };
  return (
    <g stroke={colorOf(color)} strokeLinecap="round" strokeLinejoin="round" opacity={opacity}>
      <path
        d={d}
        fill={fill ? colorOf(fill) : 'none'}
        fillOpacity={fill && progress < 1 ? clamp01(progress * 2 - 1) : undefined}
        strokeWidth={width}
        strokeDasharray={path && dashes(from, drawn - (atEnd ? inset : 0), path.length, dash)}
        strokeDashoffset={from ? -from : undefined}
      />
      {path && atStart && <path d={arrowhead(path, 0, head, isOpen)} {...headProps} />}
      {path && atEnd && <path d={arrowhead(path, drawn, drawn - head, isOpen)} {...headProps} />}
    </g>
  );
}
