import type { Point } from '../../formats/design/common.ts';
import type { Repeat } from '../../formats/design/repeat.ts';
import type { Size } from '../../formats/video.ts';
import type { Box } from '../frame-areas.ts';
import { seededRandom } from '../seeded-random.ts';

/** The default gap, as a share of a copy's shorter side. */
const GAP_SHARE = 0.2;
const CANDIDATES = 12;

const scaled = ({ width, height }: Size, scale: number) => ({ width: width * scale, height: height * scale });

/** How many times larger two copies could be before they touched. */
const clearance = (one: Point, other: Point, copy: Size) =>
  Math.max(Math.abs(one.x - other.x) / copy.width, Math.abs(one.y - other.y) / copy.height);

function inGrid(repeat: Repeat, copy: Size, room: Size, columns: number): Box[] {
  const rows = Math.ceil(repeat.count / columns);
  const gap = repeat.gap ?? GAP_SHARE * Math.min(copy.width, copy.height);
  const fit = (side: keyof Size, count: number) => room[side] / (count * (copy[side] + gap) - gap);
  const scale = Math.min(1, fit('width', columns), fit('height', rows));
  const size = scaled(copy, scale);
  const pitch = (side: keyof Size, count: number) =>
    repeat[side] !== undefined && repeat.gap === undefined && count > 1
      ? (room[side] - size[side]) / (count - 1)
      : size[side] + gap * scale;
  return Array.from({ length: repeat.count }, (_, index) => ({
    x: ((index % columns) - (columns - 1) / 2) * pitch('width', columns),
    y: (Math.floor(index / columns) - (rows - 1) / 2) * pitch('height', rows),
    ...size,
  }));
}

/** The grid with the largest copies; of those, a full one, and then the one most like the room in shape. */
function bestGrid(repeat: Repeat, copy: Size, room: Size): Box[] {
  const options = Array.from({ length: repeat.count }, (_, index) => {
    const columns = index + 1;
    const boxes = inGrid(repeat, copy, room, columns);
    const shape = (columns * copy.width) / (Math.ceil(repeat.count / columns) * copy.height);
    const unlike = Math.abs(Math.log((shape * room.height) / room.width));
    return { boxes, score: (boxes[0]?.width ?? 0) / copy.width - (repeat.count % columns ? 0.03 : 0) - unlike * 0.03 };
  });
  return options.reduce((best, option) => (option.score > best.score ? option : best)).boxes;
}

/** Points in a square from -0.5 to 0.5. Each is the loneliest of a few random ones, so they neither clump nor line up. */
function scattered({ count, seed = 0 }: Repeat, cell: Size): Point[] {
  const random = seededRandom(String(seed));
  const points: Point[] = [];
  while (points.length < count) {
    const candidates = Array.from({ length: CANDIDATES }, () => {
      const point = { x: random() - 0.5, y: random() - 0.5 };
      return { point, space: Math.min(...points.map((other) => clearance(point, other, cell))) };
    });
    points.push(candidates.reduce((best, one) => (one.space > best.space ? one : best)).point);
  }
  return points;
}

/** Stretches points from -0.5 to 0.5 over the room, with copies as large as they can be and not touch. */
function atPoints(points: Point[], copy: Size, room: Size): Box[] {
  for (let scale = Math.min(1, room.width / copy.width, room.height / copy.height); ; scale *= 0.94) {
    const size = scaled(copy, scale);
    const [across, down] = [room.width - size.width, room.height - size.height];
    const boxes = points.map(({ x, y }) => ({ x: x * across, y: y * down, ...size }));
    const touch = boxes.some((box, index) => boxes.slice(0, index).some((other) => clearance(box, other, size) < 1));
    if (!touch || size.width < 2) return boxes;
  }
}

/** The box of each copy, measured from the centre of the room. Copies keep their proportions and shrink to fit. */
export function placeCopies(repeat: Repeat, copy: Size, room: Size): Box[] {
  const { count, columns, layout = columns ? 'grid' : 'row' } = repeat;
  if (layout === 'row' || layout === 'column') return inGrid(repeat, copy, room, layout === 'row' ? count : 1);
  if (layout === 'grid')
    return columns ? inGrid(repeat, copy, room, Math.min(count, columns)) : bestGrid(repeat, copy, room);
  if (layout === 'scatter') {
    const cell = { width: copy.width / room.width, height: copy.height / room.height };
    return atPoints(scattered(repeat, cell), copy, room);
  }
  const side = Math.min(room.width, room.height);
  const angles = Array.from({ length: count }, (_, index) => (2 * Math.PI * index) / count);
  const ring = angles.map((angle) => ({ x: Math.sin(angle) / 2, y: -Math.cos(angle) / 2 }));
  return atPoints(ring, copy, repeat.width && repeat.height ? room : { width: side, height: side });
}
