import type { Color } from '../formats/design/common.ts';
import type { ElementOf } from '../formats/design/design.ts';

type Text = Pick<ElementOf<'text'>, 'role' | 'color' | 'container' | 'fill' | 'look'>;

/** A text's main colour, which `recolor` changes: that of its container, or else of its letters. */
export function textColor({ role, color, container, fill, look }: Text): Color {
  if (container) return fill ?? (container === 'frosted' ? 'surface' : 'primary');
  return color ?? (look ? 'primary' : role === 'caption' ? 'muted' : 'text');
}
