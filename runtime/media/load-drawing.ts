import { decodeSvg } from '../../design/assets/decode-svg.ts';
import type { Point } from '../../formats/design/common.ts';
import { sceneState } from '../scene/scene-state.ts';
import { sourceUrl } from './source-url.ts';

const SVG = 'http://www.w3.org/2000/svg';
const SHAPES = 'path, rect, circle, ellipse, line, polyline, polygon, text, use';

/** A part as it was drawn. Points are in the drawing's own units. */
export interface DrawnPart {
  element: SVGGraphicsElement;
  /** From its parent's units to the drawing's, and from its own to the drawing's. */
  parentMatrix: DOMMatrix;
  matrix: DOMMatrix;
  centre: Point;
  opacity: number;
  /** The shapes that have the part's main colour, which is the one that `recolor` changes. */
  painted: { shape: SVGElement; property: 'fill' | 'stroke'; paint: string }[];
}

export interface Drawing {
  root: SVGSVGElement;
  width: number;
  height: number;
  parts: Map<string, DrawnPart>;
}

function viewBoxOf(svg: SVGSVGElement): { x: number; y: number; width: number; height: number } {
  const given = svg.viewBox.baseVal;
  if (given.width > 0 && given.height > 0) return { x: given.x, y: given.y, width: given.width, height: given.height };
  const [width = 0, height = 0] = [svg.width.baseVal, svg.height.baseVal].map((length) =>
    length.unitType === SVGLength.SVG_LENGTHTYPE_PERCENTAGE ? 0 : length.value,
  );
  if (width > 0 && height > 0) return { x: 0, y: 0, width, height };
  const drawn = svg.getBBox();
  // The box leaves out the width of strokes.
  const margin = Math.max(drawn.width, drawn.height) * 0.04;
  if (!margin) throw new Error('it draws nothing');
  return {
    x: drawn.x - margin,
    y: drawn.y - margin,
    width: drawn.width + 2 * margin,
    height: drawn.height + 2 * margin,
  };
}

function mainPaint(element: SVGGraphicsElement): DrawnPart['painted'] {
  const shapes = element.matches(SHAPES) ? [element] : [...element.querySelectorAll<SVGGraphicsElement>(SHAPES)];
  const painted = shapes.map((shape) => {
    const { fill, stroke } = getComputedStyle(shape);
    const property = fill === 'none' || shape.localName === 'line' ? ('stroke' as const) : ('fill' as const);
    const { width, height } = shape.getBoundingClientRect();
    return { shape, property, paint: property === 'fill' ? fill : stroke, area: width * height };
  });
  const main = painted.filter(({ paint }) => paint !== 'none').sort((a, b) => b.area - a.area)[0];
  return painted.filter(({ paint }) => paint === main?.paint);
}

function measurePart(element: SVGGraphicsElement, svg: SVGSVGElement): DrawnPart {
  const matrixOf = (node: unknown) =>
    DOMMatrix.fromMatrix((node instanceof SVGGraphicsElement && node.getScreenCTM()) || undefined);
  const fromScreen = matrixOf(svg).inverse();
  const matrix = fromScreen.multiply(matrixOf(element));
  const { x, y, width, height } = element.getBBox();
  return {
    element,
    matrix,
    parentMatrix: fromScreen.multiply(matrixOf(element.parentElement)),
    centre: matrix.transformPoint({ x: x + width / 2, y: y + height / 2 }),
    opacity: Number(getComputedStyle(element).opacity),
    painted: mainPaint(element),
  };
}

async function load(src: string, scope: string, partNames: readonly string[], color: string): Promise<Drawing> {
  const { info, warn } = sceneState();
  const [response, { cleanSvg }] = await Promise.all([fetch(sourceUrl(src)), import('./clean-svg.ts')]);
  if (!response.ok) throw new Error('there is no such file');
  const { svg, css, dropped } = cleanSvg(decodeSvg(new Uint8Array(await response.arrayBuffer())), scope);
  if (dropped.length > 0) warn('asset', `${src} is shown without ${dropped.join(' and ')}.`);

  const root = document.createElementNS(SVG, 'svg');
  const style = document.createElementNS(SVG, 'style');
  style.textContent = css;
  root.id = scope;
  root.append(style, svg);
  for (const [role, value] of Object.entries(info.style.palette)) root.style.setProperty(`--sw-${role}`, value);
  root.style.color = color;
  // It is measured outside its actor, whose entrance may scale it to nothing.
  document.body.append(root);
  try {
    const box = viewBoxOf(svg);
    const viewBox = `${box.x} ${box.y} ${box.width} ${box.height}`;
    for (const [name, value] of Object.entries({ ...box, viewBox })) {
      svg.setAttribute(name, String(value));
      svg.style.removeProperty(name);
    }
    root.setAttribute('viewBox', viewBox);
    const parts = new Map<string, DrawnPart>();
    for (const name of partNames) {
      const element = svg.querySelector(`[data-part="${CSS.escape(name)}"]`);
      if (element instanceof SVGGraphicsElement) parts.set(name, measurePart(element, svg));
      else warn('asset', `${src} has no part "${name}", so that part stays still.`);
    }
    // A part may swing out past the edge of the page that it was drawn on.
    if (parts.size > 0) svg.style.overflow = root.style.overflow = 'visible';
    root.style.color = '';
    root.style.width = root.style.height = '100%';
    return { root, width: box.width, height: box.height, parts };
  } finally {
    root.remove();
  }
}

/** An SVG of the project, sanitized and measured. One that can't be shown gives a warning, and nothing. */
export async function loadDrawing(...request: Parameters<typeof load>): Promise<Drawing | undefined> {
  try {
    return await load(...request);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    sceneState().warn('missing-image', `${request[0]} can't be shown, so its place is empty: ${reason}.`);
    return undefined;
  }
}
