import type { Point } from '../formats/design/common.ts';
import type { ElementOf } from '../formats/design/design.ts';
import type { Size } from '../formats/video.ts';

export type ShapeName = ElementOf<'shape'>['shape'];

export const isOval = (shape: ShapeName) => shape === 'circle' || shape === 'ellipse';

const starCorners = Array.from({ length: 10 }, (_, index): [number, number] => {
  const reach = index % 2 ? 0.5 : 1;
  const angle = (index * Math.PI) / 5;
  return [0.5 + (reach * Math.sin(angle)) / 1.902, (1 - reach * Math.cos(angle)) / 1.809];
});

// biome-ignore format: one shape a line
const CORNERS: Partial<Record<ShapeName, [number, number][]>> = {
  triangle: [[0.5, 0], [1, 1], [0, 1]],
  diamond: [[0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5]],
  hexagon: [[0.25, 0], [0.75, 0], [1, 0.5], [0.75, 1], [0.25, 1], [0, 0.5]],
  star: starCorners,
};

const RIGHT_TRIANGLE: Point[] = [
  { x: 0, y: 0 },
  { x: 1, y: 1 },
  { x: 0, y: 1 },
];
const DEGREES_PER_SIDE = 3;

/** The corners that a polygon or a sector is given, as shares of its box. A sector opens upwards from the centre. */
export function ownCorners({
  shape,
  corners,
  degrees = 90,
}: Pick<ElementOf<'shape'>, 'shape' | 'corners' | 'degrees'>): Point[] | undefined {
  if (shape === 'polygon') return corners ?? RIGHT_TRIANGLE;
  if (shape !== 'sector') return undefined;
  const sides = Math.ceil(degrees / DEGREES_PER_SIDE);
  const rim = Array.from({ length: sides + 1 }, (_, index) => {
    const angle = ((index / sides - 0.5) * degrees * Math.PI) / 180;
    return { x: 0.5 + Math.sin(angle) / 2, y: 0.5 - Math.cos(angle) / 2 };
  });
  return [{ x: 0.5, y: 0.5 }, ...rim];
}

/** The corners of a pointed shape, from the top left of its box; undefined for a rectangle or a round shape. */
export function shapeCorners(shape: ShapeName, { width, height }: Size, own?: Point[]): Point[] | undefined {
  if (own) return own.map(({ x, y }) => ({ x: x * width, y: y * height }));
  return CORNERS[shape]?.map(([x, y]) => ({ x: x * width, y: y * height }));
}

function roundedPolygon(corners: Point[], radius: number): string {
  const towards = (from: Point, to: Point) => {
    const share = Math.min(0.25, radius / (Math.hypot(to.x - from.x, to.y - from.y) || 1));
    return `${from.x + (to.x - from.x) * share} ${from.y + (to.y - from.y) * share}`;
  };
  const turns = corners.map((corner, index) => {
    const before = corners.at(index - 1) ?? corner;
    const after = corners[(index + 1) % corners.length] ?? corner;
    return `${index ? 'L' : 'M'}${towards(corner, before)}Q${corner.x} ${corner.y} ${towards(corner, after)}`;
  });
  return `${turns.join('')}Z`;
}

/** The closed SVG path of a shape that fills a box whose top left is 0, 0. */
export function shapeOutline(shape: ShapeName, size: Size, radius: number, own?: Point[]): string {
  const corners = shapeCorners(shape, size, own);
  if (own && corners) return `M${corners.map(({ x, y }) => `${x} ${y}`).join('L')}Z`;
  if (corners) return roundedPolygon(corners, radius * 0.7);
  const { width, height } = size;
  const shorter = Math.min(width, height);
  const round = shape === 'pill' ? shorter / 2 : Math.min(radius, shorter / 2);
  const [rx, ry] = isOval(shape) ? [width / 2, height / 2] : [round, round];
  const arc = (x: number, y: number) => `A${rx} ${ry} 0 0 1 ${x} ${y}`;
  return `M${rx} 0H${width - rx}${arc(width, ry)}V${height - ry}${arc(width - rx, height)}H${rx}${arc(0, height - ry)}V${ry}${arc(rx, 0)}Z`;
}

/** The centre of a polygon's area. */
export function centroid(corners: Point[]): Point {
  let [area, x, y] = [0, 0, 0];
  corners.forEach((from, index) => {
    const to = corners[(index + 1) % corners.length] ?? from;
    const cross = from.x * to.y - to.x * from.y;
    area += cross;
    x += (from.x + to.x) * cross;
    y += (from.y + to.y) * cross;
  });
  return Math.abs(area) < 1e-9 ? { x: 0.5, y: 0.5 } : { x: x / (3 * area), y: y / (3 * area) };
}
