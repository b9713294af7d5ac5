import type { Box } from '../../../design/frame-areas.ts';

export function isWide({ width, height }: Box): boolean {
  return width > height * 1.6 && width > 1200;
}

export function isTall({ width, height }: Box): boolean {
  return height > width * 1.05;
}

/** Two boxes along an axis. The first takes `share` of what the gap leaves. */
export function split(box: Box, axis: 'x' | 'y', share: number, gap: number): [Box, Box] {
  const side = axis === 'x' ? 'width' : 'height';
  const room = box[side] - Math.min(gap, box[side] / 3);
  const [first, second] = [room * share, room * (1 - share)];
  return [
    { ...box, [side]: first, [axis]: box[axis] - (box[side] - first) / 2 },
    { ...box, [side]: second, [axis]: box[axis] + (box[side] - second) / 2 },
  ];
}

/** Equal cells, row by row. A short last row is centred. */
export function grid(box: Box, count: number, columns: number, gapX: number, gapY = gapX): Box[] {
  const rows = Math.ceil(count / columns);
  const [spaceX, spaceY] = [Math.min(gapX, box.width / columns / 2), Math.min(gapY, box.height / rows / 2)];
  const width = (box.width - spaceX * (columns - 1)) / columns;
  const height = (box.height - spaceY * (rows - 1)) / rows;
  return Array.from({ length: count }, (_, at) => {
    const row = Math.floor(at / columns);
    const inRow = Math.min(columns, count - row * columns);
    const x = box.x + ((at % columns) - (inRow - 1) / 2) * (width + spaceX);
    return { x, y: box.y + (row - (rows - 1) / 2) * (height + spaceY), width, height };
  });
}

/** The largest box of this width to height that fits, and is at most `maxHeight` high. */
export function fitAspect(box: Box, aspect: number, maxHeight = Infinity): Box {
  const height = Math.min(box.height, box.width / aspect, maxHeight);
  return { x: box.x, y: box.y, width: height * aspect, height };
}

/** A box given in fractions of another: its centre from the top left, and its size. */
export function within(box: Box, x: number, y: number, width: number, height: number): Box {
  return {
    x: box.x + (x - 0.5) * box.width,
    y: box.y + (y - 0.5) * box.height,
    width: box.width * width,
    height: box.height * height,
  };
}
