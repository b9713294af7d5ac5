import type { Box } from '../../../design/frame-areas.ts';
import type { Point } from '../../../formats/design/common.ts';
import type { PathSpec } from '../../../formats/design/path.ts';
import type { Item, Journey, Move } from '../planning/shot.ts';
import { isTall } from './boxes.ts';

const LABEL_ROOM = 130;

export interface Leg {
  path: PathSpec;
  end: Point;
  isClosed?: boolean;
  /** The traveller's size at the end, where it goes into something. */
  share?: number;
}

/** Where a journey's places stand, and the way between them. */
export interface Route {
  actorSize: number;
  start: Point;
  stops: { item?: Item; box: Box; labelWidth: number }[];
  legs: Map<Move, Leg>;
}

function orbit(move: Move, field: Box): Route {
  const side = Math.min(field.width, field.height);
  const actorSize = side * (move.to ? 0.24 : 0.34);
  const center = { x: field.x, y: field.y };
  const radiusX = Math.min((field.width - actorSize) / 2, side * 0.9);
  const radiusY = Math.min((field.height - actorSize) / 2, radiusX * 1.1);
  const room = 2 * Math.min(radiusX, radiusY) - actorSize;
  const label = move.to?.label ? Math.min(70, room * 0.2) : 0;
  const size = room * 0.92 - label;
  const start = { x: center.x - radiusX, y: center.y };
  const path = { kind: 'elliptical', center, radiusX, radiusY, startAngle: 270 } as const;
  const box = { x: center.x, y: center.y - label / 2, width: size, height: size };
  const legs = new Map([[move, { path, end: start, isClosed: true }]]);
  return { actorSize, start, stops: [{ item: move.to, box, labelWidth: radiusX }], legs };
}

/** A curve that sets off upwards to climb, comes down to land, and else arches by `lift`. */
function curve(from: Point, to: Point, lift: number): PathSpec {
  if (Math.abs(to.y - from.y) < 60)
    return lift > 1 ? { kind: 'parabolic', from, to, height: lift } : { kind: 'linear', from, to };
  return { kind: 'bezier', from, to, controls: [to.y < from.y ? { x: from.x, y: to.y } : { x: to.x, y: from.y }] };
}

/** Stops go from left to right, higher after a rise and lower after a fall. In a tall frame, level travel slopes down. */
export function routeOf({ from, moves }: Journey, room: Box): Route {
  const moving = moves.filter(({ kind }) => /^(travel|rise|fall|circle|return)$/.test(kind));
  const [first] = moving;
  // Stretched across a low field, a single fall or rise would read as level flight.
  const isSteep = moving.length === 1 && /^(rise|fall)$/.test(first?.kind ?? '');
  const field = isSteep ? { ...room, width: Math.min(room.width, room.height * 1.7) } : room;
  if (first?.kind === 'circle') return orbit(first, field);
  const stations: { item?: Item; level: number }[] = [{ item: from, level: 0 }];
  const targets = moving.map(({ kind, to }) => {
    const known = to ? stations.findIndex(({ item }) => item?.key === to.key) : -1;
    if (stations.length > 1 && (known >= 0 || kind === 'circle' || (kind === 'return' && !to)))
      return Math.max(0, known);
    const step = kind === 'rise' ? -1 : kind === 'fall' || (isTall(field) && to) ? 1 : 0;
    return stations.push({ item: to, level: (stations.at(-1)?.level ?? 0) + step }) - 1;
  });

  const levels = stations.map(({ level }) => level);
  const [top, depth] = [Math.min(...levels), Math.max(...levels) - Math.min(...levels)];
  const label = stations.some(({ item }) => item?.label) ? Math.min(LABEL_ROOM, field.height * 0.2) : 0;
  const column = field.width / stations.length;
  const size = Math.min(column * (depth ? 0.8 : 0.58), (field.height - label) * (depth ? 0.66 : 0.9), 500);
  const hasPlaces = stations.some(({ item }) => item);
  const actorSize = Math.min(
    hasPlaces ? size * 0.76 : Math.min(420, column * 0.72),
    field.height * (hasPlaces ? 0.56 : 0.48),
  );
  const labelWidth = Math.min(column * 0.9, size * 1.15);
  const stops = stations.map(({ item, level }, at) => {
    const own = item ? Math.max(size, labelWidth) : actorSize * 1.1;
    const x = field.x + (at / (stations.length - 1) - 0.5) * (field.width - own);
    const height = item ? size + label : actorSize * 1.1;
    const y = depth
      ? field.y + ((level - top) / depth - 0.5) * (field.height - height) - (item ? label / 2 : 0)
      : field.y + (hasPlaces ? -label / 4 : field.height * 0.16);
    return { item, labelWidth, box: { x, y, width: size, height: size } };
  });
  const beside = (at: number, side: 1 | -1): Point => {
    const { item, box } = stops[at] ?? { box: field };
    return { x: box.x + (item ? side * (size / 2 + actorSize * 0.5) : 0), y: box.y };
  };

  const start = beside(0, 1);
  const legs = new Map<Move, Leg>();
  let [here, station] = [start, 0];
  moving.forEach((move, at) => {
    const target = targets[at] ?? 0;
    const stop = stops[target];
    if (!stop || target === station) return;
    const isBack = target < station;
    const isAbove = stop.item && !isBack && stop.box.y > here.y + size * 0.6;
    const goesIn = move.entersIt && stop.item?.icon !== undefined;
    const landing = { x: stop.box.x, y: stop.box.y + (goesIn ? size * 0.12 : -size / 2 - actorSize * 0.3) };
    const end = isAbove || goesIn ? landing : beside(target, isBack ? 1 : -1);
    const headroom = Math.min(here.y, end.y) - (field.y - field.height / 2) - actorSize / 2;
    const lift = Math.min(headroom, move.isStraight ? 0 : isBack || station > 0 ? size * 0.8 : size * 0.25);
    // The way back must not hide the way out.
    const path: PathSpec = isBack && depth ? { kind: 'linear', from: here, to: end } : curve(here, end, lift);
    legs.set(move, { path, end, share: goesIn ? 0.62 : undefined });
    [here, station] = [end, target];
  });
  return { actorSize, start, stops, legs };
}
