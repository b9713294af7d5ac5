import type { Room } from '../../design/figures/figure-types.ts';
import { around, bottom, type Rect } from '../../design/figures/geometry.ts';
import { fitText, type Label, pin } from '../../design/figures/text-block.ts';

const CAPTION_SIZE = 40;

/** A picture with its caption just beneath, together in the middle of the room. With no aspect, it fills what is left. */
export function layOutCaptioned(room: Room, caption = '', aspect?: number, border = 0): { rect: Rect; label?: Label } {
  const box = { width: room.width, height: Math.min(room.height * 0.3, 150), maxSize: CAPTION_SIZE };
  const text = caption.trim() ? fitText(caption, box, 'bold', room.measure) : undefined;
  const gap = text ? text.size * 0.6 : 0;
  const below = gap + (text?.height ?? 0);
  let [width, height] = [Math.max(1, room.width - 2 * border), Math.max(1, room.height - below - 2 * border)];
  if (aspect) [width, height] = [Math.min(width, height * aspect), Math.min(height, width / aspect)];
  const rect = around({ x: room.width / 2, y: (room.height - below) / 2 }, width + 2 * border, height + 2 * border);
  return { rect, label: text && pin(text, { x: room.width / 2, y: bottom(rect) + gap }, 0.5, 0) };
}
