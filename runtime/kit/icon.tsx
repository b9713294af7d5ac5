import { type CSSProperties, type ReactNode, useId, useMemo } from 'react';
import type { Color } from '../../formats/design/common.ts';
import { sceneState } from '../scene/scene-state.ts';
import { colorOf } from './colors.ts';
import { px } from './typography.ts';

export interface IconProps {
  /** `set:name`, written out in full in the scene's source. */
  icon: string;
  size: number;
  /** Of a line icon. A full-colour picture keeps its own. */
  color?: Color;
  /** A line icon draws itself as this runs from 0 to 1; a picture fades in. */
  progress?: number;
  /** The top left corner, inside another `<svg>`. */
  x?: number;
  y?: number;
  style?: CSSProperties;
}

/** Whether an icon takes its colour from us. */
export function isLineIcon(icon: string): boolean {
  return sceneState().icons[icon]?.body.includes('currentColor') ?? true;
}

/** Gives the ids a prefix, and lets the `<svg>` set every line's width and how much of it is drawn. */
function prepare(body: string, prefix: string, isLine: boolean): string {
  const scoped = body.replace(/(\sid="|url\(#|href="#)/g, `$1${prefix}`);
  if (!isLine) return scoped;
  return scoped
    .replaceAll(' stroke-width="2"', '')
    .replace(/<(path|circle|rect|ellipse|line|polyline|polygon)\b/g, '<$1 pathLength="1"');
}

/**
 * A line icon or a full-colour picture from the built-in sets.
 *
 * @example
 * <Icon icon="lucide:server" size={160} color="primary" />
 */
export function Icon({ icon, size, color = 'primary', progress = 1, x, y, style }: IconProps): ReactNode {
  const { icons, warn } = sceneState();
  const data = icons[icon];
  const prefix = `${useId().replace(/\W/g, '')}-`;
  const isLine = isLineIcon(icon);
  const markup = useMemo(() => ({ __html: prepare(data?.body ?? '', prefix, isLine) }), [data, prefix, isLine]);
  if (!data) {
    warn('missing-icon', `There is no icon "${icon}", so its place is empty. Write its set:name in full.`);
    return null;
  }
  return (
    <svg
      aria-hidden="true"
      data-icon={icon}
      x={x}
      y={y}
      width={size}
      height={size}
      viewBox={`0 0 ${data.width} ${data.height}`}
      // Lines that grew in step with a large icon would outweigh the text beside it.
      strokeWidth={isLine ? Math.min(2, Math.max(1.1, 2 * (px(110) / size) ** 0.4)) : undefined}
      strokeDasharray={isLine && progress < 1 ? `${Math.max(0, progress)} 2` : undefined}
      opacity={progress < 1 ? Math.max(0, isLine ? progress * 8 : progress) : undefined}
      style={{ display: 'block', flex: 'none', color: colorOf(color), ...style }}
      dangerouslySetInnerHTML={markup}
    />
  );
}
