import { pictureColors } from '../../design/styles/picture-colors.ts';
import type { IconData } from '../../formats/stage-protocol.ts';
import { measurePath } from '../paths/measure-path.ts';
import { sceneState } from '../scene/scene-state.ts';
import { sketchStrokes } from './sketch.ts';

/** The CSS property that says how much of an icon is drawn. Without it, the rules that read it drop out. */
export const DRAWN = '--sw-drawn';

interface Markup {
  __html: string;
}

/** An icon redrawn in the style. The `<svg>` around it sets the width of its lines. */
export interface IconArt {
  body: Markup;
  /** Its lines alone, to be drawn wider beneath it. */
  glow?: Markup;
  /** A picture's shapes without colours, to be shaded over it. */
  shading?: Markup;
}

const SVG = 'http://www.w3.org/2000/svg';
/** Smaller shapes, such as highlights and spots, give too little light to be worth a halo. As a share of the icon. */
const LEAST_GLOWING_LENGTH = 0.9;

function shapesOf(root: Element): SVGGeometryElement[] {
  return [...root.querySelectorAll('*')].filter(
    (node): node is SVGGeometryElement => node instanceof SVGGeometryElement && !node.closest('defs, clipPath, mask'),
  );
}

function paintOf(shape: Element, kind: 'fill' | 'stroke'): string {
  return shape.closest(`[${kind}]`)?.getAttribute(kind) ?? (kind === 'fill' ? '#000' : 'none');
}

function setAll(node: Element, attributes: Record<string, string>): void {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
}

function pathOf(shape: SVGGeometryElement): string {
  const own = shape.getAttribute('d');
  if (own) return own;
  const number = (name: string) => Number(shape.getAttribute(name));
  if (shape.localName === 'rect') {
    const [x, y, width, height] = [number('x'), number('y'), number('width'), number('height')];
    const r = Math.min(number('rx') || number('ry'), width / 2, height / 2);
    const turn = (across: number, down: number) => (r ? `a${r} ${r} 0 0 1 ${across * r} ${down * r}` : '');
    const [w, h] = [width - 2 * r, height - 2 * r];
    return `M${x + r} ${y}h${w}${turn(1, 1)}v${h}${turn(-1, 1)}h${-w}${turn(-1, -1)}v${-h}${turn(1, -1)}`;
  }
  const [rx, ry] = [number('r') || number('rx'), number('r') || number('ry')];
  const half = (way: number) => `a${rx} ${ry} 0 0 1 ${way * 2 * rx} 0`;
  return rx ? `M${number('cx') - rx} ${number('cy')}${half(1)}${half(-1)}` : '';
}

/** Outside the page, the browser measures only paths, and throws for a rectangle or a circle. */
function lengthOf(shape: SVGGeometryElement): number {
  const points = shape.getAttribute('points');
  const ends = ['x1', 'y1', 'x2', 'y2'].map((name) => Number(shape.getAttribute(name)));
  return measurePath(pathOf(shape) || `M${points ?? ends.join(' ')}`).length;
}

/** Replaces each line by the strokes that a hand would make for it, and goes over it again more lightly. */
function sketchLines(root: Element, stray: number): void {
  for (const [index, shape] of shapesOf(root).entries()) {
    const d = paintOf(shape, 'fill') === 'none' && pathOf(shape);
    if (!d) continue;
    const draw = (strokes: string[], attributes: Record<string, string>) =>
      strokes.map((stroke) => {
        const path = document.createElementNS(SVG, 'path');
        for (const { name, value } of shape.attributes) path.setAttribute(name, value);
        setAll(path, { ...attributes, d: stroke });
        return path;
      });
    const light = {
      'stroke-width': '1.2%',
      'stroke-opacity': '0.6',
      transform: `translate(${stray * 2.5} ${stray * 2})`,
    };
    const again = shape.hasAttribute('transform') ? [] : draw(sketchStrokes(d, stray * 3, index + 977, 9), light);
    shape.replaceWith(...draw(sketchStrokes(d, stray, index + 1, 20), {}), ...again);
  }
}

/** Lets `DRAWN` trace the lines by the time it reaches `end`: all at once, or each in its turn. */
function traceLines(shapes: SVGGeometryElement[], inTurn: boolean, end: number): void {
  const lengths = shapes.map((shape) => (inTurn ? lengthOf(shape) + 1 : 1));
  const whole = lengths.reduce((sum, length) => sum + length, 0);
  let start = 0;
  for (const [index, shape] of shapes.entries()) {
    const share = end * (inTurn ? (lengths[index] ?? 0) / whole : 1);
    const drawn = `(var(${DRAWN}) - ${start.toFixed(4)}) / ${share.toFixed(5)}`;
    shape.setAttribute('pathLength', '1');
    shape.style.cssText = `stroke-dasharray:calc(${drawn}) 9;opacity:calc(${drawn} * 50)`;
    if (inTurn) start += share;
  }
}

function recolor(shapes: SVGGeometryElement[]): void {
  const { style } = sceneState().info;
  // A canvas turns any CSS colour into #rrggbb.
  const reader = new OffscreenCanvas(1, 1).getContext('2d');
  const colorsOf = (paint: string) => {
    if (!reader || !CSS.supports('color', paint)) return undefined;
    reader.fillStyle = paint;
    return /^#/.test(reader.fillStyle) ? pictureColors(reader.fillStyle, style) : undefined;
  };
  for (const shape of shapes) {
    const [inside, edge] = [colorsOf(paintOf(shape, 'fill')), colorsOf(paintOf(shape, 'stroke'))];
    if (inside) shape.setAttribute('fill', inside.fill);
    if (edge) shape.setAttribute('stroke', edge.line ?? edge.fill);
    else if (inside?.line) setAll(shape, { stroke: inside.line, 'stroke-linejoin': 'round' });
  }
}

function copyOf(root: Element, change: (shape: SVGGeometryElement) => void): Element {
  const copy = root.cloneNode(true) as Element;
  for (const definitions of copy.querySelectorAll('defs')) definitions.remove();
  shapesOf(copy).forEach(change);
  return copy;
}

/** `prefix` keeps the icon's ids apart from those of other icons. */
export function iconArt(data: IconData, prefix: string, isLine: boolean): IconArt {
  const { stroke, surface, icon } = sceneState().info.style;
  const root = document.createElementNS(SVG, 'g');
  const scoped = data.body.replace(/(\sid="|url\(#|href="#)/g, `$1${prefix}`);
  root.innerHTML = isLine ? scoped.replaceAll(' stroke-width="2"', '') : scoped;
  const byHand = stroke.roughness > 0;
  if (isLine && byHand) sketchLines(root, (stroke.roughness * data.width) / 400);
  const shapes = shapesOf(root);
  if (!isLine) recolor(shapes);
  if (isLine || icon.outline !== 'none') traceLines(shapes, byHand, isLine ? 1 : 0.8);
  if (!isLine && icon.outline !== 'none') {
    for (const shape of shapes) shape.style.setProperty('fill-opacity', `calc(var(${DRAWN}) * 2.5 - 1.5)`);
  }

  const art: IconArt = { body: { __html: root.innerHTML } };
  if (stroke.glow > 0 && (isLine || icon.outline === 'own')) {
    const lines = copyOf(root, (shape) => {
      if (!isLine && lengthOf(shape) < data.width * LEAST_GLOWING_LENGTH) shape.remove();
      else shape.setAttribute('fill', 'none');
    });
    art.glow = { __html: lines.innerHTML };
  }
  if (!isLine && surface.fill === 'hatched') {
    const areas = copyOf(root, (shape) => {
      if (paintOf(shape, 'fill') === 'none' || lengthOf(shape) < data.width / 2) shape.remove();
      else shape.setAttribute('stroke', 'none');
    });
    for (const node of areas.querySelectorAll('[fill]')) node.removeAttribute('fill');
    art.shading = { __html: areas.innerHTML };
  }
  return art;
}
