import type { Box } from '../../../design/frame-areas.ts';
import type { Item, ItemShot } from '../planning/shot.ts';
import { grid, isTall, isWide, split } from './boxes.ts';

/** Room for one item. Its label goes on the side that no connector crosses. */
export interface Cell extends Box {
  side: 'below' | 'above' | 'right';
}

const on = (side: Cell['side']) => (box: Box) => ({ ...box, side });

/** The room that the line to an item needs. */
function gapBefore({ link }: Item): number {
  if (!link) return 50;
  const longest = Math.max(0, ...(link.label ?? '').split(' ').map((word) => word.length));
  return Math.max(130, 90 + Math.min(link.label?.length ?? 0, Math.max(longest, 8)) * 20);
}

function row(area: Box, items: Item[]): Cell[] {
  const wanted = items.map((item, at) => (at === 0 ? 0 : gapBefore(item)));
  const sum = wanted.reduce((total, gap) => total + gap, 0);
  const squeeze = Math.min(1, (area.width * 0.36) / Math.max(1, sum));
  const width = Math.min(700, (area.width - sum * squeeze) / items.length);
  let left = area.x - (width * items.length + sum * squeeze) / 2;
  return wanted.map((gap) => {
    left += gap * squeeze + width;
    return { ...area, x: left - width / 2, width, side: 'below' };
  });
}

/** Two rows. If a line leads down from the first, the second runs backwards. */
function snake(area: Box, items: Item[]): Cell[] {
  const turns = Boolean(items[2]?.link);
  const [top, bottom] = split(area, 'y', 0.5, turns ? (isTall(area) ? 170 : 130) : 40);
  const gap = Math.min(260, Math.max(...items.slice(1).map(gapBefore)));
  const lower = grid(bottom, items.length - 2, items.length - 2, gap).map(on('below'));
  return [...grid(top, 2, 2, gap).map(on(turns ? 'above' : 'below')), ...(turns ? lower.reverse() : lower)];
}

function hub(area: Box, satellites: number, variant: number): Cell[] {
  if (isWide(area) && (variant % 2 === 0 || area.height < 800)) {
    const [left, right] = split({ ...area, width: area.width * 0.92 }, 'x', 0.45, 220);
    const height = Math.min(right.height, satellites * 330);
    return [on('below')(left), ...grid({ ...right, height }, satellites, 1, 24).map(on('right'))];
  }
  const [top, bottom] = split(area, 'y', 0.52, isTall(area) ? 170 : 90);
  const width = Math.min(area.width, satellites * 480);
  return [on('above')(top), ...grid({ ...bottom, width }, satellites, satellites, 30).map(on('below'))];
}

/** Cells for the first `count` items of a shot. `variant` picks among the layouts that suit, so that scenes differ. */
export function arrange(area: Box, shot: ItemShot, count: number, variant: number): Cell[] {
  const items = shot.items.slice(0, count);
  const isOdd = variant % 2 === 1;
  if (count === 1) {
    const [only] = shot.items;
    const isBeside =
      isOdd && isWide(area) && shot.items.length === 1 && !only?.figure && (only?.label?.length ?? 0) > 14;
    return [isBeside ? on('right')({ ...area, width: area.width * 0.84 }) : on('below')(area)];
  }
  if (shot.arrangement === 'hub') return hub(area, count - 1, variant);
  if (count > 4) return grid(area, count, isTall(area) ? 2 : 3, 30).map(on('below'));

  const isLinked = shot.items.slice(1).some(({ link }) => link);
  const arePictures = shot.items.every(({ icon, figure, count }) => icon && !figure && !count);
  if (isWide(area)) {
    const hasHero =
      isOdd && !isLinked && arePictures && count === 3 && shot.items.length === 3 && shot.arrangement === 'chain';
    return hasHero ? hub(area, 2, 0) : row(area, items);
  }
  if (!isTall(area)) return count === 2 ? row(area, items) : snake(area, items);
  if (count === 2)
    return split(area, 'y', 0.5, isLinked ? 170 : 50).map((box, at) =>
      on(at === 0 && isLinked ? 'above' : 'below')(box),
    );
  if (arePictures && shot.items.length === 3) return grid(area, count, 1, isLinked ? 140 : 50).map(on('right'));
  return snake(area, items);
}
