import { contrast } from '../../design/color-math.ts';
import { colorOf } from './colors.ts';

/** Wide, faint strokes under a line look like a blur, at a small part of its cost. */
const LAYERS = [
  { share: 1, alpha: 0.07 },
  { share: 0.58, alpha: 0.11 },
  { share: 0.24, alpha: 0.26 },
];

/** The strokes that make a line glow, widest first. Dim lines, such as a chart's grid, give no light. */
export function haloOf(color: string, reach: number): { reach: number; alpha: number }[] {
  if (reach <= 0 || contrast(color, colorOf('background')) < 4) return [];
  return LAYERS.map(({ share, alpha }) => ({ reach: reach * share, alpha }));
}
