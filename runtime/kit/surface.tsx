import { type CSSProperties, type ReactNode, useId } from 'react';
import { clamp01 } from '../../design/easing.ts';
import { type ShapeName, shapeOutline } from '../../design/shape-outline.ts';
import type { Color, Point } from '../../formats/design/common.ts';
import { sceneState } from '../scene/scene-state.ts';
import { colorOf, mix, tint } from './colors.ts';
import { Hatching } from './hatching.tsx';
import { Stroke } from './stroke.tsx';
import { px } from './typography.ts';

/**
 * `card` is plain with an edge, `soft` is tinted, `bold` takes as much of its colour as the style gives a bar,
 * `solid` is the colour itself in every style, and `outline` has no fill.
 */
export type SurfaceLook = 'card' | 'soft' | 'bold' | 'solid' | 'outline';

export interface SurfaceProps {
  width: number;
  height: number;
  look?: SurfaceLook;
  color?: Color;
  /** A second colour, towards which the fill runs, or else the outline. */
  gradientTo?: Color;
  shape?: ShapeName;
  /** An outline of its own, as shares of the box. */
  corners?: Point[];
  /** In pixels. The default is the style's, which is also the most unless this makes the ends fully round. */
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
  const { soft, bold } = sceneState().info.style.surface;
  if (isSolid(look)) return colorOf(color);
  if (look === 'soft' || look === 'bold') return tint(color, look === 'soft' ? soft : bold);
  return colorOf(look === 'card' ? 'surface' : 'background');
}

/** Whether a surface of this look is its colour at full strength. */
export function isSolid(look: SurfaceLook): boolean {
  return look === 'solid' || (look === 'bold' && sceneState().info.style.surface.bold === 1);
}

/** The look of a coloured plate behind words. A style whose cards are mere rules has no blocks of colour there. */
export function textPlateLook(): SurfaceLook {
  return sceneState().info.style.surface.edge === 'around' ? 'bold' : 'soft';
}

function edgeColors(look: SurfaceLook, color?: Color): { border: string; beneath: string } {
  const { edgeColor, edgeTint, depth, fill } = sceneState().info.style.surface;
  const main = colorOf(color ?? (look === 'card' ? edgeColor : 'primary'));
  if (isSolid(look)) return { border: main, beneath: mix(main, '#000000', 0.3) };
  if (look === 'outline' || look === 'bold') return { border: main, beneath: main };
  // A thick edge at full strength would outweigh a pale plate.
  const own = look === 'soft' && depth > 0 && fill === 'flat' ? mix(tint(main), main, 0.42) : main;
  const border = mix(edgeColor, own, edgeTint);
  return { border, beneath: border };
}

function cornerRadius(shorter: number, asked?: number): number {
  const most = px(sceneState().info.style.surface.radius);
  if (asked === undefined) return Math.min(most, shorter * 0.26);
  return asked >= shorter * 0.49 ? asked : Math.min(asked, most);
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
  const isPlate = look === 'card' || look === 'soft';
  const isRuled = isPlate && surface.edge !== 'around';
  const line = Math.min(px(look === 'outline' ? stroke.width : surface.border), shorter / 2);
  const radius = cornerRadius(shorter, props.radius);
  // Geometry keeps its exact corners and has no depth, so that pieces fit together.
  const inset = props.corners ? 0 : line;
  const d = shapeOutline(
    shape,
    { width: Math.max(0, width - inset), height: Math.max(0, height - inset) },
    radius,
    props.corners,
  );
  const depth = flat || props.corners || look === 'outline' ? 0 : Math.min(px(surface.depth), shorter * 0.07);
  const { border, beneath } = edgeColors(look, color);
  const fill = look === 'outline' ? undefined : surfaceFill(look, color);
  const filled = progress < 1 ? clamp01(progress * 2 - 1) : undefined;
  const paint = `url(#${gradientId})`;
  // A rule stands for a card's border. A shape that was asked for by name needs its whole outline.
  const hasRule = isRuled && !props.shape && radius < shorter * 0.49;
  const ruleY = surface.edge === 'top' ? 0 : height - line;
  return (
    <div data-part={props.part} style={{ ...BOX, width, height, ...props.style }}>
      <svg aria-hidden="true" data-surface={look} width={width} height={height} style={BEHIND}>
        <g transform={`translate(${inset / 2} ${inset / 2})`} strokeWidth={line} strokeLinejoin="round">
          {depth > 0 && surface.fill === 'flat' && (
            <path d={d} transform={`translate(0 ${depth})`} fill={beneath} stroke={beneath} opacity={filled} />
          )}
          {depth > 0 && surface.fill === 'hatched' && (
            <g transform={`translate(${depth} ${depth})`}>
              <Hatching d={d} color={beneath} opacity={filled} />
            </g>
          )}
          {hasRule ? (
            <>
              <rect x={-line / 2} y={-line / 2} width={width} height={height} fill={fill} opacity={filled} />
              <Stroke d={`M${-line / 2} ${ruleY}h${width}`} color={border} width={line} progress={progress} />
            </>
          ) : (
            <Stroke
              d={d}
              color={border}
              width={isRuled ? Math.min(line, px(2)) : line}
              fill={fill}
              progress={progress}
            />
          )}
          {gradientTo && (
            <>
              <linearGradient id={gradientId} x2="1" y2="0.4">
                <stop stopColor={fill ?? border} />
                <stop offset="1" stopColor={colorOf(gradientTo)} />
              </linearGradient>
              <path d={d} fill={fill ? paint : 'none'} stroke={paint} opacity={filled} />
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
