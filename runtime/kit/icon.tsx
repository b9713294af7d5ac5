import { type CSSProperties, type ReactNode, useId, useMemo } from 'react';
import type { Color } from '../../formats/design/common.ts';
import { sceneState } from '../scene/scene-state.ts';
import { colorOf, mix } from './colors.ts';
import { haloOf } from './halo.ts';
import { HatchPattern } from './hatching.tsx';
import { DRAWN, iconArt } from './icon-art.ts';
import { px } from './typography.ts';

export interface IconProps {
  /** `set:name`, written out in full in the scene's source. */
  icon: string;
  size: number;
  /** Of a line icon. A full-colour picture keeps its own. */
  color?: Color;
  /** Lines draw themselves, and colour fades in, as this runs from 0 to 1. */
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

/** Whether an icon has lines to draw on: a line icon does, and so does a picture that the style outlines. */
export function isTraced(icon: string): boolean {
  return isLineIcon(icon) || sceneState().info.style.icon.outline !== 'none';
}

/**
 * A line icon or a full-colour picture from the built-in sets.
 *
 * @example
 * <Icon icon="lucide:server" size={160} color="primary" />
 */
export function Icon({ icon, size, color = 'primary', progress = 1, x, y, style }: IconProps): ReactNode {
  const { icons, warn, info } = sceneState();
  const { stroke, surface, icon: look } = info.style;
  const data = icons[icon];
  const id = useId().replace(/\W/g, '');
  const isLine = isLineIcon(icon);
  const art = useMemo(() => data && iconArt(data, `${id}-`, isLine), [data, id, isLine]);
  if (!data || !art) {
    warn('missing-icon', `There is no icon "${icon}", so its place is empty. Write its set:name in full.`);
    return null;
  }
  const unit = data.width / size;
  // Lines that grew in step with a large icon would outweigh the text beside it.
  const lineWidth = isLine
    ? Math.max(Math.min(2, Math.max(1.1, 2 * (px(110) / size) ** 0.4)) * look.weight, Math.min(2, px(2) * unit))
    : px(stroke.width) * (stroke.glow ? 1.15 : 0.9) * Math.min(1.3, (size / px(300)) ** 0.6) * unit;
  const ink = colorOf(color);
  const halo = art.glow ? haloOf(isLine ? ink : colorOf('text'), Math.min(px(stroke.glow), size * 0.06) * unit) : [];
  const drawing = progress < 1 ? { [DRAWN]: Math.max(0, progress) } : undefined;
  return (
    <svg
      aria-hidden="true"
      data-icon={icon}
      x={x}
      y={y}
      width={size}
      height={size}
      viewBox={`0 0 ${data.width} ${data.height}`}
      strokeWidth={isTraced(icon) ? lineWidth : undefined}
      opacity={progress < 1 ? Math.max(0, isTraced(icon) ? progress * 8 : progress) : undefined}
      style={{ display: 'block', flex: 'none', overflow: 'visible', color: ink, ...drawing, ...style }}
    >
      {halo.map(({ reach, alpha }) => (
        <g
          key={reach}
          data-decor=""
          strokeWidth={lineWidth + 2 * reach}
          strokeOpacity={alpha}
          dangerouslySetInnerHTML={art.glow}
        />
      ))}
      <g color={isLine && halo.length ? mix(ink, '#ffffff', 0.3) : undefined} dangerouslySetInnerHTML={art.body} />
      {art.shading && surface.fill === 'hatched' && (
        <>
          <HatchPattern id={`${id}hatch`} color={colorOf('surface')} opacity={0.5} scale={unit * 0.7} />
          {/* Shaded one by one, shapes would be hatched twice where they overlap, and a hidden one would show. */}
          <mask id={`${id}areas`} fill="#fff" dangerouslySetInnerHTML={art.shading} />
          <rect
            data-decor=""
            width={data.width}
            height={data.height}
            fill={`url(#${id}hatch)`}
            stroke="none"
            mask={`url(#${id}areas)`}
          />
        </>
      )}
    </svg>
  );
}
