import { type CSSProperties, type ReactNode, useId } from 'react';
import { clamp01 } from '../../design/easing.ts';
import { type ShapeName, shapeOutline } from '../../design/shape-outline.ts';
import type { Color } from '../../formats/design/common.ts';
import { sceneState } from '../scene/scene-state.ts';
import { colorOf, mix, tint } from './colors.ts';
import { Stroke } from './stroke.tsx';
import { px } from './typography.ts';

/** `card` is plain with a coloured edge, `soft` is tinted, `solid` is the colour itself, `outline` has no fill. */
export type SurfaceLook = 'card' | 'soft' | 'solid' | 'outline';

export interface SurfaceProps {
  width: number;
  height: number;
  look?: SurfaceLook;
  color?: Color;
  /** A second colour, towards which the fill runs. */
  gradientTo?: Color;
  shape?: ShapeName;
  /** In pixels. The default is the style's. */
  radius?: number;
  /** Without the edge beneath, for bars, bands and things that lie on another surface. */
  flat?: boolean;
  /** The outline draws on, and the fill follows, as this runs from 0 to 1. */
  progress?: number;
  /** For the box: its position, opacity or transform. Children are centred in a column unless this says otherwise. */
  style?: CSSProperties;
  /** Becomes `data-part`. */
  part?: string;
  children?: ReactNode;
}

/** What lies behind the children of a surface; give it to `inkOn`. */
export function surfaceFill(look: SurfaceLook, color: Color = 'primary'): string {
  if (look === 'solid') return colorOf(color);
  if (look === 'soft') return tint(color);
  return colorOf(look === 'card' ? 'surface' : 'background');
}

function edgeColors(look: SurfaceLook, color?: Color): { border: string; beneath: string } {
  if (look === 'card' && !color) return { border: colorOf('line'), beneath: colorOf('line') };
  const main = colorOf(color ?? 'primary');
  if (look === 'solid') return { border: main, beneath: mix(main, '#000000', 0.3) };
  const border = look === 'soft' ? mix(tint(main), main, 0.42) : main;
  return { border, beneath: border };
}

/**
 * The style's card or plate, with its children centred on it.
 *
 * @example
 * <Surface width={420} height={160} look="soft" color="accent">
 *   <FitText text="Cache" width={360} height={100} />
 * </Surface>
 */
export function Surface(props: SurfaceProps): ReactNode {
  const { width, height, look = 'card', color, gradientTo, shape = 'rectangle', flat, progress = 1 } = props;
  const { surface, stroke } = sceneState().info.style;
  const gradientId = useId();
  const shorter = Math.max(0, Math.min(width, height));
  const line = Math.min(px(look === 'outline' ? stroke.width : surface.border), shorter / 2);
  const radius = props.radius ?? Math.min(px(surface.radius), shorter * 0.26);
  const d = shapeOutline(shape, { width: Math.max(0, width - line), height: Math.max(0, height - line) }, radius);
  const depth = flat || look === 'outline' ? 0 : Math.min(px(surface.depth), shorter * 0.07);
  const { border, beneath } = edgeColors(look, color);
  const fill = look === 'outline' ? undefined : surfaceFill(look, color);
  const filled = progress < 1 ? clamp01(progress * 2 - 1) : undefined;
  const paint = `url(#${gradientId})`;
  return (
    <div data-part={props.part} style={{ ...BOX, width, height, ...props.style }}>
      <svg aria-hidden="true" data-surface={look} width={width} height={height} style={BEHIND}>
        <g transform={`translate(${line / 2} ${line / 2})`} strokeWidth={line} strokeLinejoin="round">
          {depth > 0 && (
            <path d={d} transform={`translate(0 ${depth})`} fill={beneath} stroke={beneath} opacity={filled} />
          )}
          <Stroke d={d} color={border} width={line} fill={fill} progress={progress} />
          {gradientTo && (
            <>
              <linearGradient id={gradientId} x2="1" y2="0.4">
                <stop stopColor={fill} />
                <stop offset="1" stopColor={colorOf(gradientTo)} />
              </linearGradient>
              <path d={d} fill={paint} stroke={paint} opacity={filled} />
            </>
          )}
        </g>
      </svg>
      {props.children}
    </div>
  );
}

const BOX: CSSProperties = {
  position: 'relative',
  isolation: 'isolate',
  boxSizing: 'border-box',
  display: 'flex',
  flex: 'none',
  flexDirection: 'column',
  alignItems: 'center',
  justifyContent: 'center',
};

const BEHIND: CSSProperties = { position: 'absolute', left: 0, top: 0, zIndex: -1, overflow: 'visible' };
