import { heightOf, overhang, type Rect, SIDES, type Side, widthOf } from '../geometry.ts';
import type { Frame } from '../things.ts';

const AWAY_FROM: Record<Side, string> = { left: 'right', right: 'left', top: 'down', bottom: 'up' };
const TOWARDS: Record<Side, string> = { left: 'left', right: 'right', top: 'up', bottom: 'down' };
const GAP_UNITS = 16;

export const px = (length: number): string => `${Math.max(1, Math.round(length))} px`;

export function worstSide(over: Record<Side, number>): Side {
  return SIDES.reduce((worst, side) => (over[side] > over[worst] ? side : worst));
}

/** The shortest move that takes `box` clear of `obstacle` and keeps it in the frame, such as "down by 40 px". */
export function moveClear(box: Rect, obstacle: Rect, frame: Frame): string {
  const gap = GAP_UNITS * frame.unit;
  const needed: Record<Side, number> = {
    left: box.right - obstacle.left + gap,
    right: obstacle.right - box.left + gap,
    top: box.bottom - obstacle.top + gap,
    bottom: obstacle.bottom - box.top + gap,
  };
  const over = overhang(box, frame);
  const cost = (side: Side): number => needed[side] + (needed[side] + over[side] > 0 ? 1e6 : 0);
  const side = SIDES.reduce((best, other) => (cost(other) < cost(best) ? other : best));
  return `${TOWARDS[side]} by ${px(needed[side])}`;
}

/** How to get a text inside a room, as a clause. */
export function fitInside(box: Rect, room: Rect, sizePx: number): string {
  const shrink = Math.min(widthOf(room) / widthOf(box), heightOf(room) / heightOf(box));
  const smaller = `reduce the font size from ${px(sizePx)} to ${px(Math.floor(sizePx * shrink))}`;
  if (widthOf(box) > widthOf(room)) return `wrap it at ${px(widthOf(room))} or ${smaller}`;
  if (shrink < 1) return `shorten it or ${smaller}`;
  const over = overhang(box, room);
  const moves = SIDES.filter((side) => over[side] >= 0.5).map((side) => `${AWAY_FROM[side]} by ${px(over[side])}`);
  const leftPx = room.right - box.left;
  const wrap = over.right > 0 && leftPx > 6 * sizePx ? ` or wrap it at ${px(leftPx)}` : '';
  return `move it ${moves.join(' and ')}${wrap}`;
}

export function sentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
}
