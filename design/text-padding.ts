import type { ElementOf } from '../formats/design/design.ts';

/** The room between text and each edge of its box, in ems. */
export function textPadding(container: ElementOf<'text'>['container']): { x: number; y: number } {
  if (!container) return { x: 0, y: 0 };
  return container === 'highlight' ? { x: 0.25, y: 0.05 } : { x: 0.75, y: 0.45 };
}
