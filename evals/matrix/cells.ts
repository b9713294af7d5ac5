import { builtInStyles } from '../../design/styles/built-in-styles.ts';
import { ASPECT_SIZES } from '../../pipeline/options/options.ts';

export type Aspect = keyof typeof ASPECT_SIZES;

/** One script in one style and shape. */
export interface Cell {
  script: string;
  style: string;
  aspect: Aspect;
}

export const STYLES = [...builtInStyles.keys()];
export const ASPECTS = Object.keys(ASPECT_SIZES) as Aspect[];

export function everyCell(scripts: string[], styles = STYLES, aspects = ASPECTS): Cell[] {
  return scripts.flatMap((script) => aspects.flatMap((aspect) => styles.map((style) => ({ script, style, aspect }))));
}

/** The fewest cells in which every script, style and aspect appears. */
export function coveringCells(scripts: string[], styles = STYLES, aspects = ASPECTS): Cell[] {
  const turn = <Value>(values: Value[], at: number) => values[at % values.length] as Value;
  return Array.from({ length: Math.max(scripts.length, styles.length, aspects.length) }, (_, at) => ({
    script: turn(scripts, at),
    style: turn(styles, at),
    aspect: turn(aspects, at),
  }));
}
