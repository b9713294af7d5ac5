import type { CSSProperties, ReactNode } from 'react';
import { clamp01 } from '../../design/easing.ts';
import { expectNumber } from '../time/expect-number.ts';
import { expectOneOf } from '../time/expect-one-of.ts';
import { useCurrentFrame, useVideoConfig } from '../time/use-current-frame.ts';
import { Shader } from './shader/shader.tsx';

const TYPES = ['horizontal', 'vertical', 'radial'] as const;
const FILM_COLORS = ['#ff2a55', '#ff7a14', '#fff0c2'] as const;
/** Light this soft loses nothing by being drawn small. */
const DRAWN_SIDE_PX = 320;

const FRAGMENT = `
uniform float progress, drift, seed, intensity;
uniform int type;
uniform vec3 colors[3];

void main() {
  vec2 place = uv - 0.5;
  vec2 bent = place + 0.13 * sin(place.yx * vec2(3.1, 4.3) + drift * vec2(0.9, -0.7) + seed * vec2(2.4, 5.1));
  bent += 0.05 * sin(bent.yx * vec2(7.7, 6.1) - drift * 1.3 + seed * 3.7);
  vec2 axes = type == 1 ? vec2(-bent.y, bent.x) : bent;
  float away = type == 2
    ? length(bent - 0.38 * vec2(cos(seed + 0.7 + progress), sin(seed + 0.7 + progress))) * 0.72
    : axes.x + axes.y * 0.22 - mix(-0.62, 0.62, progress);
  // The light comes in at one edge, and thins out across the picture.
  float depth = type == 2 ? 1.0 : 0.3 + 0.85 * smoothstep(-0.7, 0.55, axes.y * sign(cos(seed * 1.7)));
  float streaks = 1.0 + 0.07 * sin(away * 23.0 + drift + seed * 1.9);
  float light = exp(-away * away * 9.0) * streaks * depth;
  light *= intensity * pow(max(0.0, 4.0 * progress * (1.0 - progress)), 1.2);
  vec3 glow = 1.0 - exp(-(colors[0] * 1.1 * light + colors[1] * 2.4 * light * light + colors[2] * 2.2 * pow(light, 5.0)));
  // As little cover as gives this glow on black, so that it adds light where it can and still shows on white.
  float cover = max(max(glow.r, glow.g), glow.b);
  fragColor = vec4(glow / max(cover, 0.001), cover);
}`;

export interface LightLeakProps {
  /** The way in which it sweeps, or `radial` for a glow from a corner. */
  type?: (typeof TYPES)[number];
  /** By default the length of its sequence, or of the scene. */
  durationInFrames?: number;
  /** Of the flicker inside it. */
  speed?: number;
  /** Each number gives another shape. */
  seed?: number;
  /** By default 1. */
  intensity?: number;
  /** Of its rim, its body and its core: roles or #rrggbb. */
  colors?: readonly [string, string, string];
  className?: string;
  style?: CSSProperties;
}

/**
 * Warm light that swells over its parent and dies away, as on film that was exposed by accident.
 *
 * @example
 * <Sequence from={40} durationInFrames={24}><LightLeak seed={3} /></Sequence>
 */
export function LightLeak(props: LightLeakProps): ReactNode {
  const video = useVideoConfig();
  const frame = useCurrentFrame();
  const { type = 'horizontal', durationInFrames = video.durationInFrames, colors = FILM_COLORS } = props;
  const { speed = 1, seed = 0, intensity = 1, className, style } = props;
  expectOneOf('The type of a LightLeak', type, TYPES);
  expectNumber('The durationInFrames of a LightLeak', durationInFrames, 'a number above 0');
  for (const [name, value] of Object.entries({ speed, seed })) {
    expectNumber(`The ${name} of a LightLeak`, value);
  }
  expectNumber('The intensity of a LightLeak', intensity, 'a number from 0 up');
  if (frame >= durationInFrames) return null;
  const progress = clamp01(frame / Math.max(1, durationInFrames - 1));
  const drift = (frame / video.fps) * speed * 2;
  return (
    <div data-decor className={className} style={{ position: 'absolute', inset: 0, ...style }}>
      <Shader
        name="LightLeak"
        fragment={FRAGMENT}
        uniforms={{ progress, drift, seed, intensity, colors, type: TYPES.indexOf(type) }}
        width={DRAWN_SIDE_PX}
        height={DRAWN_SIDE_PX}
        pixelRatio={1}
        style={{ width: '100%', height: '100%' }}
      />
    </div>
  );
}
