import {
  areaOf,
  centreOf,
  cornersOf,
  grow,
  heightOf,
  holds,
  meets,
  type Point,
  type Polygon,
  polygonArea,
  type Rect,
  sharedArea,
  shareInside,
  unite,
  widthOf,
} from '../geometry.ts';
import type { Glyph } from '../glyphs.ts';
import type { JudgedText, Moment } from '../moment.ts';
import { nameOfThing, ownerOf, quote } from '../names.ts';
import type { Sighting } from '../sighting.ts';
import { type Graphic, isOverlapIntended, isSvg } from '../things.ts';
import type { Track } from '../tracks.ts';
import { place, transformOf } from '../transforms.ts';
import { moveClear } from './fixes.ts';
import { isWatermark } from './legibility.ts';

const IF_MEANT = 'If it is meant, mark it with data-overlap="intended", or "overlap": true in a design.';
const LEAST_CONNECTOR_UNITS = 80;
const LEAST_OBJECT_UNITS = 60;

function* pairsOf<Item>(items: Item[]): Generator<[Item, Item]> {
  for (const [index, first] of items.entries()) for (const second of items.slice(index + 1)) yield [first, second];
}

/** Boxes of glyphs touch well before their ink does, as in tight leading or kerning. */
function collide(a: Glyph, b: Glyph): boolean {
  if (!meets(a.box, b.box)) return false;
  const smaller = Math.min(polygonArea(a.corners), polygonArea(b.corners));
  return sharedArea(a.corners, b.corners) > Math.max(0.2 * smaller, 0.03 * Math.min(a.sizePx, b.sizePx) ** 2);
}

/** A copy that lies under a text is its shadow, glow or outline. */
function isEcho(a: JudgedText, b: JudgedText): boolean {
  const [first, second] = [a.track.thing.content, b.track.thing.content];
  const offset = Math.hypot(a.box.left - b.box.left, a.box.top - b.box.top);
  return (
    (first.startsWith(second) || second.startsWith(first)) && offset < (first === second ? 0.15 : 0.02) * a.sizePx + 1
  );
}

export function findTextOverlaps(moment: Moment): Sighting[] {
  const texts = moment.texts.filter((text) => !isWatermark(text, moment));
  return [...pairsOf(texts)].flatMap(([under, upper]): Sighting[] => {
    if (!meets(under.box, upper.box) || isEcho(under, upper)) return [];
    const [a, b] = [upper.track.thing, under.track.thing];
    if (isOverlapIntended(a.element, b.element)) return [];
    const near = under.seen.filter((glyph) => meets(glyph.box, upper.box));
    const hits = upper.seen.flatMap((glyph) =>
      near.filter((other) => collide(glyph, other)).map((other) => [glyph, other]),
    );
    if (hits.length === 0) return [];
    const isFaint = hits.every((pair) => pair.some(({ piece }) => piece.opacity * (piece.ink?.[3] ?? 1) < 0.3));
    const owner = ownerOf(a.element);
    return [
      {
        rule: 'text-overlap',
        severity: isFaint ? 'warning' : 'error',
        subjects: [upper.track, under.track],
        element: nameOfThing(a),
        box: upper.box,
        cause: owner && owner === ownerOf(b.element) ? owner : upper.track,
        message: `${quote(a.content)} overlaps ${quote(b.content)}${ownerOf(b.element) ? ` of ${nameOfThing(b)}` : ''}.`,
        fix: `Move it ${moveClear(upper.box, under.box, moment.frame)}, or take one away before the other comes.`,
      },
    ];
  });
}

/** Finds lines that run through text. Tracing a path is slow, so each is traced once for as long as it stays. */
export class CrossingFinder {
  private readonly traced = new WeakMap<Track, { key: string; points: Point[] }>();

  find(moment: Moment): Sighting[] {
    const { graphics, frame } = moment;
    const texts = moment.texts.filter((text) => text.track.thing.opacity > 0.5 && !isWatermark(text, moment));
    return graphics.flatMap((line, order) => {
      const { kind, element, box, opacity, isDecor } = line.thing;
      if (kind !== 'line' || !line.isSettled || isDecor || opacity < 0.35) return [];
      const near = texts.filter((text) => meets(text.box, box));
      if (near.length === 0 || !this.isConnector(line.thing, frame.unit)) return [];
      return near.flatMap(({ track, seen, box: textBox, sizePx }): Sighting[] => {
        if (isOverlapIntended(element, track.thing.element)) return [];
        const plates = graphics.filter(({ thing }, index) => {
          const isAbove =
            index > order || (thing.element.contains(track.thing.element) && !thing.element.contains(element));
          return isAbove && thing.fillAlpha * thing.opacity > 0.7 && meets(thing.box, textBox);
        });
        const inked = seen.map(({ box }) => ({
          ...grow(box, -0.08 * sizePx),
          left: box.left - 0.1 * sizePx,
          right: box.right + 0.1 * sizePx,
        }));
        const hits = this.trace(line, frame.unit).filter(
          (point) =>
            holds(textBox, point) &&
            inked.some((ink) => holds(ink, point)) &&
            !plates.some(({ thing }) => holds(thing.box, point)),
        );
        if (hits.length < 2) return [];
        const crossing = unite(hits.map(({ x, y }) => ({ left: x, right: x, top: y, bottom: y })));
        return [
          {
            rule: 'connector-crossing',
            severity: 'warning',
            subjects: [track, line],
            element: nameOfThing(track.thing),
            box: textBox,
            cause: track,
            message: `The line ${nameOfThing(line.thing)} runs through ${quote(track.thing.content)}.`,
            fix: `Move the text ${moveClear(textBox, crossing, frame)}, bend the line around it, or put a solid panel behind the text.`,
          },
        ];
      });
    });
  }

  private isConnector({ element, box }: Graphic, unit: number): boolean {
    if (element.closest('[data-connector]')) return true;
    // The kit marks its connectors, so its other strokes are outlines, axes and grid lines.
    if (element.closest('[data-kind], .katex')) return false;
    const widthPx =
      Number.parseFloat(getComputedStyle(element).strokeWidth) *
      Math.hypot(transformOf(element).a, transformOf(element).b);
    return (
      Math.max(widthOf(box), heightOf(box)) >= LEAST_CONNECTOR_UNITS * unit &&
      widthPx >= 1.5 * unit &&
      widthPx <= 16 * unit
    );
  }

  private trace(line: Track<Graphic>, unit: number): Point[] {
    const key = JSON.stringify([line.thing.box, line.thing.look]);
    const known = this.traced.get(line);
    if (known?.key === key) return known.points;
    const path = line.thing.element as SVGGeometryElement;
    const matrix = path.getScreenCTM() ?? new DOMMatrix();
    const length = path.getTotalLength();
    const count = Math.min(500, Math.ceil((length * Math.hypot(matrix.a, matrix.b)) / (5 * unit)));
    const points = Array.from({ length: count }, (_, index) => path.getPointAtLength((length * index) / count))
      // This leaves out what a dash pattern has not drawn yet.
      .filter((point) => path.isPointInStroke(point))
      .map((point) => place(point, matrix as DOMMatrix, { x: matrix.e, y: matrix.f }));
    this.traced.set(line, { key, points });
    return points;
  }
}

function outlineOf({ element, box }: Graphic): Polygon {
  const matrix = transformOf(element);
  const own = isSvg(element)
    ? element.getBBox()
    : { width: (element as HTMLElement).offsetWidth, height: (element as HTMLElement).offsetHeight };
  const radius = getComputedStyle(element).borderTopLeftRadius;
  const isRound =
    element.matches('circle, ellipse') ||
    radius === '50%' ||
    (Number.parseFloat(radius) >= own.width / 2 && own.width < 1.3 * own.height);
  const isTurned = Math.abs(matrix.b) > 0.01;
  const [x, y] = isTurned ? [own.width / 2, own.height / 2] : [widthOf(box) / 2, heightOf(box) / 2];
  const points = isRound
    ? Array.from({ length: 16 }, (_, step) => ({
        x: x * Math.cos((step * Math.PI) / 8),
        y: y * Math.sin((step * Math.PI) / 8),
      }))
    : cornersOf({ left: -x, right: x, top: -y, bottom: y });
  return points.map((point) => place(point, isTurned ? matrix : new DOMMatrix(), centreOf(box)));
}

/** Shapes overlap on purpose when they make up one drawing. */
function areOneDrawing(a: Graphic, b: Graphic, { texts, frame }: Moment): boolean {
  const [first, second] = [ownerOf(a.element), ownerOf(b.element)];
  if (first || second) return Boolean(first?.contains(second) || second?.contains(first));
  const isLabelled = (box: Rect): boolean => texts.some((text) => shareInside(text.box, box) > 0.9);
  if (isLabelled(a.box) && isLabelled(b.box)) return false;
  const [small = 0, large = 1] = [areaOf(a.box), areaOf(b.box)].sort((x, y) => x - y);
  if (
    a.look === b.look ||
    small < 0.3 * large ||
    [a, b].some(({ element, kind }) => kind === 'shape' && isSvg(element))
  )
    return true;
  let parent = a.element.parentElement;
  while (parent && !parent.contains(b.element)) parent = parent.parentElement;
  return parent !== null && areaOf(parent.getBoundingClientRect()) < 0.2 * areaOf(frame);
}

/** Solid objects that lie partly on each other. One that is wholly on another is placed there. */
export function findShapeCollisions(moment: Moment): Sighting[] {
  const { frame } = moment;
  const objects = moment.graphics.filter(({ isSettled, thing: { kind, box, isDecor, fillAlpha, opacity } }) => {
    const isSizable =
      Math.min(widthOf(box), heightOf(box)) >= LEAST_OBJECT_UNITS * frame.unit && areaOf(box) < 0.3 * areaOf(frame);
    return (
      isSettled &&
      kind !== 'line' &&
      !isDecor &&
      fillAlpha * opacity > 0.8 &&
      isSizable &&
      shareInside(box, frame) > 0.95
    );
  });
  return [...pairsOf(objects)].flatMap(([under, upper]): Sighting[] => {
    const [a, b] = [upper.thing, under.thing];
    if (!meets(a.box, b.box) || b.element.contains(a.element) || isOverlapIntended(a.element, b.element)) return [];
    if (Math.max(shareInside(a.box, b.box), shareInside(b.box, a.box)) > 0.9 || areOneDrawing(a, b, moment)) return [];
    const [first, second] = [outlineOf(a), outlineOf(b)];
    const share = sharedArea(first, second) / Math.min(polygonArea(first), polygonArea(second));
    if (share < (a.kind === 'picture' || b.kind === 'picture' ? 0.25 : 0.08)) return [];
    return [
      {
        rule: 'shape-collision',
        severity: 'warning',
        subjects: [upper, under],
        element: nameOfThing(a),
        box: a.box,
        cause: ownerOf(a.element) ?? upper,
        message: `${nameOfThing(a)} collides with ${nameOfThing(b)}: they share ${Math.round(100 * share)}% of the smaller one.`,
        fix: `Move it ${moveClear(a.box, b.box, frame)}. ${IF_MEANT}`,
      },
    ];
  });
}
