import { type ReactNode, useId } from 'react';
import { patternTile } from '../../design/assets/pattern-tile.ts';
import type { Fields } from '../../design/figures/figure-types.ts';
import type { patternSchema } from '../../formats/design/media-elements.ts';
import { useColor } from '../kit/colors.ts';
import { px } from '../kit/typography.ts';
import { expectOneOf } from '../time/expect-one-of.ts';

export type PatternProps = Fields<typeof patternSchema> & { opacity?: number };

/** Patterns that cover more of the ground are fainter, so that text on any of them can be read. */
const OPACITY = {
  dots: 0.28,
  grid: 0.18,
  stripes: 0.1,
  waves: 0.2,
  stars: 0.6,
  crosses: 0.3,
  checks: 0.07,
  hexagons: 0.2,
};

/**
 * A repeating decoration that fills the actor, or any positioned box, that it is in.
 *
 * @example
 * <Pattern pattern="hexagons" color="warning" spacing={90} />
 */
export function Pattern({ pattern, color = 'muted', spacing = px(56), opacity }: PatternProps): ReactNode {
  expectOneOf('The pattern of a Pattern', pattern ?? null, Object.keys(OPACITY));
  const id = useId();
  const paint = useColor(color);
  const { width, height, d, stroke } = patternTile(pattern, Math.max(2, Math.round(spacing)));
  return (
    <svg aria-hidden="true" data-decor="" width="100%" height="100%" style={{ position: 'absolute', left: 0, top: 0 }}>
      <pattern id={id} x="50%" y="50%" width={width} height={height} patternUnits="userSpaceOnUse">
        <path d={d} fill={stroke ? 'none' : paint} stroke={stroke ? paint : 'none'} strokeWidth={stroke} />
      </pattern>
      <rect width="100%" height="100%" fill={`url(#${id})`} fillOpacity={opacity ?? OPACITY[pattern]} />
    </svg>
  );
}
