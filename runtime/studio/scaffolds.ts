import { type Box, captionBand, frameUnit, safeArea } from '../../design/frame-areas.ts';
import type { Box as FrameBox } from '../../formats/studio-protocol.ts';
import type { Size } from '../../formats/video.ts';
import { centreOf, grow, heightOf, type Point, type Rect, widthOf } from '../inspect/geometry.ts';
import { cameraMatrix, type MotionPath } from './motion-paths.ts';
import type { Sheet } from './sheet.ts';

/** Each shows on a light picture and on a dark one, and takes white text. */
export const INKS = {
  selection: '#5f5be8',
  scaffold: '#0b84c6',
  path: '#e0338c',
  safe: '#12925a',
  grid: '#808090',
  error: '#d92d3e',
  warning: '#b86a00',
};

const CROSS = 'm-5 0h10m-5 -5v10';
const GRID_STEP = 120;
/** A slower element than this, in pixels a frame, is at rest. */
const RESTING = 0.05;

function rectOf({ x, y, width, height }: Box): Rect {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

const cornerOf = ({ left, top }: Rect): Point => ({ x: left, y: top });

/** Its lines count from the middle of the frame, so that one always runs through it. */
export function drawGrid(sheet: Sheet, size: Size): void {
  const step = GRID_STEP * frameUnit(size);
  const stopsIn = (length: number): number[] => {
    const reach = Math.ceil(length / 2 / step) - 1;
    return Array.from({ length: 2 * reach + 1 }, (_, index) => length / 2 + (index - reach) * step);
  };
  const lookOf = (stop: number, length: number) => ({ opacity: stop === length / 2 ? 0.9 : 0.4 });
  sheet.begin('grid', { stroke: INKS.grid, 'shape-rendering': 'crispEdges' });
  for (const x of stopsIn(size.width)) {
    sheet.line(
      [0, size.height].map((y) => ({ x, y })),
      lookOf(x, size.width),
    );
  }
  for (const y of stopsIn(size.height)) {
    sheet.line(
      [0, size.width].map((x) => ({ x, y })),
      lookOf(y, size.height),
    );
  }
}

export function drawSafeAreas(sheet: Sheet, size: Size): void {
  const [safe, band] = [rectOf(safeArea(size)), rectOf(captionBand(size))];
  sheet.begin('safeAreas', { stroke: INKS.safe });
  sheet.box(band, { stroke: 'none', fill: INKS.safe, 'fill-opacity': 0.14 });
  sheet.box(safe, { 'stroke-dasharray': '6 4' });
  sheet.tag('Safe area', { x: centreOf(safe).x, y: safe.top }, INKS.safe, { isCentred: true });
  sheet.tag('Captions', { x: centreOf(band).x, y: band.top }, INKS.safe, { hangs: true, isCentred: true });
}

export function drawBoxes(sheet: Sheet, boxes: readonly Rect[]): void {
  sheet.begin('boxes', { stroke: INKS.scaffold });
  for (const box of boxes) sheet.box(box);
}

export function drawCentres(sheet: Sheet, boxes: readonly Rect[]): void {
  sheet.begin('centres', { 'stroke-linecap': 'round' });
  sheet.marks(boxes.map(centreOf), CROSS, { stroke: '#fff', 'stroke-width': 3.5 });
  sheet.marks(boxes.map(centreOf), CROSS, { stroke: INKS.scaffold, 'stroke-width': 1.5 });
}

export function drawIds(sheet: Sheet, named: readonly { label: string; box: Rect }[]): void {
  sheet.begin('ids', {});
  for (const { label, box } of named) sheet.tag(label.slice(0, 32), cornerOf(box), INKS.scaffold);
}

/** A dot for each frame, so that their spacing shows the easing, and a cross wherever a move begins or ends. */
export function drawPaths(sheet: Sheet, paths: readonly MotionPath[], page: Document): void {
  const camera = cameraMatrix(page.querySelector('[data-camera]'));
  sheet.begin('paths', { stroke: INKS.path, 'stroke-linecap': 'round', 'stroke-linejoin': 'round' });
  for (const path of paths) {
    const points = path.isUnderCamera ? path.points.map((point) => camera.transformPoint(point)) : path.points;
    const isMoving = (from?: Point, to?: Point) => from && to && Math.hypot(to.x - from.x, to.y - from.y) > RESTING;
    const moves = points.map((point, at) => [isMoving(points[at - 1], point), isMoving(point, points[at + 1])]);
    const moving = points.filter((_, at) => moves[at]?.some(Boolean));
    const stops = points.filter((_, at) => moves[at]?.filter(Boolean).length === 1);
    sheet.line(moving, { 'stroke-width': 1.25 });
    sheet.marks(moving, 'h0', { 'stroke-width': 4 });
    sheet.marks(stops, 'm-4 -4l8 8m0 -8l-8 8', { 'stroke-width': 2 });
  }
}

export function drawNotice(sheet: Sheet, text: string): void {
  sheet.begin('notice', {});
  sheet.tag(text, sheet.toFrame({ x: 8, y: innerHeight - 6 }), INKS.path);
}

export function drawHover(sheet: Sheet, box: Rect): void {
  sheet.begin('hover', { stroke: INKS.selection, 'stroke-width': 1.5 });
  sheet.box(box);
}

/** It has no handles, which would promise that it can be resized. `note` is put under it. */
export function drawSelection(sheet: Sheet, box: Rect, label: string, note?: string): void {
  sheet.begin('selection', { stroke: INKS.selection, 'stroke-width': 1.5 });
  sheet.box(box, { stroke: '#fff', 'stroke-width': 3, opacity: 0.25 });
  sheet.box(box);
  sheet.tag(label.slice(0, 32), cornerOf(box), INKS.selection);
  const size = `${Math.round(widthOf(box))} × ${Math.round(heightOf(box))}`;
  sheet.tag(note ?? size, { x: centreOf(box).x, y: box.bottom }, INKS.selection, { hangs: true, isCentred: true });
}

export function drawFinding(
  sheet: Sheet,
  finding: { box: FrameBox; label: string; severity: 'error' | 'warning' },
): void {
  const { x, y, width, height } = finding.box;
  const box = grow({ left: x, top: y, right: x + width, bottom: y + height }, 4 / sheet.scale);
  const ink = INKS[finding.severity];
  sheet.begin('finding', { stroke: ink, 'stroke-width': 2 });
  sheet.box(box, { fill: ink, 'fill-opacity': 0.1, rx: 3 });
  sheet.tag(finding.label, cornerOf(box), ink);
}
