import type { Style } from '../formats/style.ts';
import type { Size } from '../formats/video.ts';

/**
 * How an icon and its label share a box: the icon's `side` and `top`, then a `gap`, then the label's room.
 * That room depends on the box alone, so that emblems of one size line up whatever their labels.
 */
export function emblemLayout({ width, height }: Size, hasLabel: boolean, style: Style, unit: number) {
  const textRole: 'body' | 'label' = height > 8 * style.typeScale.body * unit ? 'body' : 'label';
  const fontSize = style.typeScale[textRole] * unit;
  const line = fontSize * style.lettering.body.lineHeight;
  const labelRoom = hasLabel ? Math.min(height * 0.34, line * (height > 5.5 * line ? 1.8 : 1)) : 0;
  const gap = hasLabel ? Math.min(fontSize * 0.55, height * 0.06) : 0;
  const side = Math.min(width, height - labelRoom - gap);
  return { textRole, labelRoom, gap, side, top: (height - side - gap - labelRoom) / 2 };
}
