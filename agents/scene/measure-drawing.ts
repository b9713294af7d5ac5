import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import { svgPathProperties } from 'svg-path-properties';
import { boundsOf } from '../../design/bounds-of.ts';
import type { Box } from '../../design/frame-areas.ts';
import type { Point } from '../../formats/design/common.ts';

const NOT_DRAWN = /^(defs|clipPath|mask|pattern|marker|symbol|metadata)$/;
const SAMPLES = 64;
const MOST_SAMPLES = 4096;
const MOST_DEPTH = 24;

/** In the drawing's own units, and by their centres. */
export interface DrawingMeasures {
  viewBox: Box;
  parts: Map<string, Box>;
}

const numbersIn = (text = '') => (text.match(/[-+]?(?:\d*\.\d+|\d+)(?:e[-+]?\d+)?/gi) ?? []).map(Number);
const childrenOf = ({ children }: XmlElement) => children.filter((child) => 'attributes' in child);
const withDescendants = (element: XmlElement): XmlElement[] => [
  element,
  ...childrenOf(element).flatMap(withDescendants),
];
const steps = <Item>(at: (share: number) => Item, count = SAMPLES) =>
  Array.from({ length: count + 1 }, (_, step) => at(step / count));

function transformed(point: Point, transform = ''): Point {
  return [...transform.matchAll(/\b(\w+)\s*\(([^()]*)\)/g)].reduceRight(({ x, y }, [, name, list]): Point => {
    const values = numbersIn(list);
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = values;
    const [cos, sin] = [Math.cos((a * Math.PI) / 180), Math.sin((a * Math.PI) / 180)];
    if (name === 'translate') return { x: x + a, y: y + b };
    if (name === 'scale') return { x: x * a, y: y * (values[1] ?? a) };
    if (name === 'rotate') return { x: b + (x - b) * cos - (y - c) * sin, y: c + (x - b) * sin + (y - c) * cos };
    if (name === 'skewX') return { x: x + (y * sin) / cos, y };
    if (name === 'skewY') return { x, y: y + (x * sin) / cos };
    return name === 'matrix' ? { x: a * x + c * y + e, y: b * x + d * y + f } : { x, y };
  }, point);
}

/** Points along a shape's outline. */
function outlineOf({ name, attributes }: XmlElement): Point[] {
  const of = (key: string) => numbersIn(attributes[key])[0] ?? 0;
  if (name === 'rect') {
    return [0, 1].flatMap((u) => [0, 1].map((v) => ({ x: of('x') + u * of('width'), y: of('y') + v * of('height') })));
  }
  if (name === 'line') return [1, 2].map((end) => ({ x: of(`x${end}`), y: of(`y${end}`) }));
  if (name === 'circle' || name === 'ellipse') {
    return steps((share) => ({
      x: of('cx') + (of('r') || of('rx')) * Math.cos(share * 2 * Math.PI),
      y: of('cy') + (of('r') || of('ry')) * Math.sin(share * 2 * Math.PI),
    }));
  }
  const d = name === 'path' ? attributes.d : attributes.points && `M${attributes.points}`;
  if (!d) return [];
  const pieces = new svgPathProperties(d).getParts().filter(({ length }) => length > 0);
  // The pieces of a traced outline are tiny, so their ends tell enough.
  const count = Math.min(SAMPLES, Math.ceil(MOST_SAMPLES / pieces.length));
  return pieces.flatMap((piece) => steps((share) => piece.getPointAtLength(share * piece.length), count));
}

function measure(root: XmlElement): DrawingMeasures | undefined {
  const [left = 0, top = 0, width = 0, height = 0] = numbersIn(root.attributes.viewBox);
  if (!(width > 0 && height > 0)) return undefined;
  const byHref = new Map(
    withDescendants(root)
      .reverse()
      .map((element) => [`#${element.attributes.id}`, element]),
  );
  const parts = new Map<string, Box>();
  const visit = (element: XmlElement, above: string, isCopy: boolean, depth: number): Point[] => {
    const { id, transform = '', x = 0, y = 0, href = element.attributes['xlink:href'] } = element.attributes;
    if (NOT_DRAWN.test(element.name) || depth > MOST_DEPTH) return [];
    const chain = `${above} ${transform}`;
    const used = element.name === 'use' && !isCopy && byHref.get(href ?? '');
    const points = [
      ...outlineOf(element).map((point) => transformed(point, chain)),
      ...(used ? visit(used, `${chain} translate(${x} ${y})`, true, depth + 1) : []),
      ...childrenOf(element).flatMap((child) => visit(child, chain, isCopy, depth + 1)),
    ].filter((point) => Number.isFinite(point.x + point.y));
    if (id && !isCopy && points.length > 0) {
      const dots = points.map((point): Box => ({ ...point, width: 0, height: 0 }));
      parts.set(
        id,
        dots.reduce((box, dot) => boundsOf([box, dot], 0)),
      );
    }
    return points;
  };
  visit(root, '', false, 0);
  return { viewBox: { x: left + width / 2, y: top + height / 2, width, height }, parts };
}

/** Where an SVG's parts lie, without their strokes. Nothing, if it has no `viewBox` or can't be read. */
export function measureDrawing(svg: string): DrawingMeasures | undefined {
  try {
    const { root } = parseXml(svg, { ignoreUndefinedEntities: true });
    return root ? measure(root) : undefined;
  } catch {
    // A design that uses such a file is told what is wrong with it.
    return undefined;
  }
}
