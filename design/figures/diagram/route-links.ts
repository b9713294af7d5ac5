import type { Room } from '../figure-types.ts';
import {
  around,
  between,
  bottom,
  centre,
  clamp,
  crosses,
  distance,
  inflate,
  lengthOf,
  meet,
  mix,
  most,
  type Point,
  passage,
  type Rect,
  right,
  within,
} from '../geometry.ts';
import type { Arrangement, Connector, Link } from './diagram-types.ts';

/** Between a card and the end of a connector. */
const END_GAP = 14;
const LANE = 44;
/** A connector needs this length for its arrowhead to be seen. */
const SHORTEST = 28;

const steps = (count: number) => Array.from({ length: count + 1 }, (_, step) => step / count);

function bezier(a: Point, b: Point, c: Point, d: Point): Point[] {
  return steps(20).map((t) => {
    const middle = between(b, c, t);
    return between(between(between(a, b, t), middle, t), between(middle, between(c, d, t), t), t);
  });
}

/** Drops what lies inside the rectangle at the start of the line. */
function leave(points: Point[], rect: Rect): Point[] {
  for (let index = 1; index < points.length; index++) {
    const [a, b] = [points[index - 1] as Point, points[index] as Point];
    const exit = passage(a, b, rect)?.[1] ?? 0;
    if (exit < 1) return [between(a, b, exit), ...points.slice(index)];
  }
  return points;
}

function trim(points: Point[], from: Rect, to: Rect): Point[] {
  return leave(leave(points, inflate(from, END_GAP)).toReversed(), inflate(to, END_GAP)).toReversed();
}

function sidestep(a: Point, b: Point, offset: number): Point[] {
  const length = distance(a, b) || 1;
  return [a, b].map(({ x, y }) => ({ x: x + ((b.y - a.y) / length) * offset, y: y - ((b.x - a.x) / length) * offset }));
}

/** From one rank's facing side to the next, leaving and arriving square on. Ends lean towards each other. */
function sweep(from: Rect, to: Rect, axis: 'x' | 'y', offset: number): Point[] | undefined {
  const across = axis === 'x' ? 'y' : 'x';
  const [a, b] = [centre(from), centre(to)];
  const [length, breadth] = axis === 'x' ? [from.width, from.height] : [from.height, from.width];
  if (Math.abs(b[axis] - a[axis]) < length + 2 * END_GAP + 10) return undefined;
  const sign = Math.sign(b[axis] - a[axis]);
  const lean = clamp((b[across] - a[across]) * 0.16, -breadth * 0.3, breadth * 0.3);
  const point = (main: number, side: number) => (axis === 'x' ? { x: main, y: side } : { x: side, y: main });
  const [start, end] = [a[axis] + sign * (length / 2 + END_GAP), b[axis] - sign * (length / 2 + END_GAP)];
  const shift = offset * sign * (axis === 'x' ? -1 : 1);
  const [startSide, endSide] = [a[across] + lean + shift, b[across] - lean + shift];
  // The last stretch is straight, so that the arrowhead sits square on it.
  const neck = end - sign * Math.min(26, Math.abs(end - start) / 3);
  const middle = mix(start, neck, 0.5);
  const curve = bezier(point(start, startSide), point(middle, startSide), point(middle, endSide), point(neck, endSide));
  return [...curve, point(end, endSide)];
}

function arc(from: Rect, to: Rect, radii: Point, room: Room): Point[] {
  const angleOf = ({ x, y }: Point) => Math.atan2((x - room.width / 2) / radii.x, (room.height / 2 - y) / radii.y);
  const start = angleOf(centre(from));
  const turn = (angleOf(centre(to)) - start + 2 * Math.PI) % (2 * Math.PI);
  return steps(40).map((t) => ({
    x: room.width / 2 + radii.x * Math.sin(start + turn * t),
    y: room.height / 2 - radii.y * Math.cos(start + turn * t),
  }));
}

function roundCorners(points: Point[]): Point[] {
  return points.flatMap((corner, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return [corner];
    const toward = (other: Point) => between(corner, other, Math.min(0.5, 40 / distance(corner, other)));
    return steps(6).map((t) => between(between(toward(before), corner, t), between(corner, toward(after), t), t));
  });
}

/** The shortest way round the other cards, by way of their corners. It leaves and arrives square on. */
function detour(from: Rect, to: Rect, cards: Rect[], margin: number, room: Room): Point[] | undefined {
  const sidesOf = (card: Rect) => {
    const [ring, { x, y }] = [inflate(card, margin), centre(card)];
    return [
      { x, y: ring.top },
      { x, y: bottom(ring) },
      { x: ring.left, y },
      { x: right(ring), y },
    ];
  };
  const corners = cards
    .map((card) => inflate(card, margin))
    .flatMap((ring) => [ring.left, right(ring)].flatMap((x) => [ring.top, bottom(ring)].map((y) => ({ x, y }))));
  const walls = cards.map((card) => inflate(card, Math.min(margin - 2, 24)));
  const [starts, ends] = [sidesOf(from), sidesOf(to)];
  const open = [...starts, ...corners, ...ends]
    .filter((point) => within(around(point, 8), room))
    .map((point) => ({ point, cost: starts.includes(point) ? 0 : Infinity, trail: [centre(from)] }));
  while (open.length) {
    const next = open.sort((a, b) => b.cost - a.cost).pop();
    if (!next || next.cost === Infinity) break;
    const trail = [...next.trail, next.point];
    if (ends.includes(next.point)) return roundCorners(trim([...trail, centre(to)], from, to));
    for (const other of open) {
      const isSquare = Math.abs(other.point.x - next.point.x) < 1 || Math.abs(other.point.y - next.point.y) < 1;
      const cost = next.cost + distance(next.point, other.point) * (isSquare ? 1 : 1.4) + 60;
      if (cost < other.cost && !walls.some((wall) => passage(next.point, other.point, wall))) {
        Object.assign(other, { cost, trail });
      }
    }
  }
  return undefined;
}

/** A loop out of one side of a card and back, on each side in turn. */
function selfLoops(card: Rect): Point[][] {
  const { x, y } = centre(card);
  return (
    [
      [0, -1],
      [1, 0],
      [0, 1],
      [-1, 0],
    ] as const
  ).map(([dx, dy]) => {
    const at = (out: number, side: number) => ({
      x: x + dx * (card.width / 2 + out) - dy * side,
      y: y + dy * (card.height / 2 + out) + dx * side,
    });
    return bezier(at(END_GAP, -30), at(86, -64), at(86, 64), at(END_GAP, 30));
  });
}

/** Draws each link by the plainest line that misses the other cards. Counts the `blocked` ones that can't. */
export function routeLinks(links: Link[], cards: Rect[], arrangement: Arrangement, dots: Point[], room: Room) {
  let [blocked, detours] = [0, 0];
  const laid: Point[][] = [];
  const route = (link: Link): Connector => {
    const [from, to] = [cards[link.from] as Rect, cards[link.to] as Rect];
    const twins = links.filter((other) => [other.from, other.to].sort().join() === [link.from, link.to].sort().join());
    const isUpright = Math.abs(from.top - to.top) > Math.abs(from.left - to.left);
    const tokenReach = most(twins.map(({ token }) => (isUpright ? token?.width : token?.height) ?? 0)) / 2;
    const lane = Math.min(Math.max(LANE + 20, tokenReach + 24), Math.min(from.width, from.height) / twins.length);
    const side = link.from === twins[0]?.from ? 1 : -1;
    const offset = ((twins.length - 1) / 2 - twins.indexOf(link)) * lane * side;
    const [startDot, endDot] = [dots[link.from], dots[link.to]];
    if (startDot && endDot && link.to === link.from + 1 && twins.find(({ to }) => to === link.to) === link) {
      return { ...link, points: [startDot, endDot], onSpine: true };
    }

    const isClear = (points: Point[] | undefined): points is Point[] =>
      points?.every((point) => within(around(point, 4), room)) === true &&
      lengthOf(points) >= SHORTEST &&
      !cards.some((card) => crosses(points, card === from || card === to ? card : inflate(card, 10)));
    const { ring, ranks } = arrangement;
    const isNext = link.to === (link.from + 1) % cards.length && twins.find(({ to }) => to === link.to) === link;
    const straight = trim(sidestep(centre(from), centre(to), ring ? offset / 2 : offset), from, to);
    const crowding = (loop: Point[]) =>
      laid.filter((line) => crosses(line, around(loop[loop.length >> 1] as Point, 150))).length;
    const plain =
      from === to
        ? selfLoops(from).sort((a, b) => crowding(a) - crowding(b))
        : [
            ring && isNext ? trim(arc(from, to, ring, room), from, to) : ranks && sweep(from, to, ranks, offset),
            straight,
          ];
    let points = plain.find(isClear);
    if (!points && from !== to) {
      const margins = [64 + (detours++ % 3) * 22, 64, LANE, 24];
      for (const margin of margins) points ??= [detour(from, to, cards, margin, room)].find(isClear);
    }
    if (!points) blocked++;
    points ??= from === to ? (plain[0] ?? []) : straight;
    laid.push(points);
    return { ...link, points };
  };
  // Loops come last, to take a side that the others left free.
  const connectors = links.toSorted((a, b) => Number(a.from === a.to) - Number(b.from === b.to)).map(route);
  const crossings = laid.flatMap((line, index) => laid.slice(0, index).filter((other) => meet(line, other))).length;
  return { connectors, blocked, clutter: detours + crossings * 3 };
}
