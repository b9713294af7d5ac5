import type { Point } from './geometry.ts';
import { isSvg } from './things.ts';

function ownTransform(element: Element): DOMMatrix {
  const { display, rotate, scale, transform, zoom } = getComputedStyle(element);
  const matrix = new DOMMatrix().scaleSelf(Number(zoom) || 1);
  if (display === 'inline' || display === 'contents') return matrix;
  if (/^\S+deg$/.test(rotate)) matrix.rotateSelf(Number.parseFloat(rotate));
  if (scale !== 'none') {
    const [x = 1, y = x] = scale.split(' ').map(Number);
    matrix.scaleSelf(x, y);
  }
  return transform === 'none' ? matrix : matrix.multiplySelf(new DOMMatrix(transform));
}

/** How an element is turned and scaled on its way to the frame. Only `a` to `d` mean anything. */
export function transformOf(element: Element | null, known = new Map<Element, DOMMatrix>()): DOMMatrix {
  if (!element) return new DOMMatrix();
  let matrix = known.get(element);
  if (!matrix) {
    const drawn = isSvg(element) ? element.getScreenCTM?.() : undefined;
    matrix = drawn
      ? new DOMMatrix([drawn.a, drawn.b, drawn.c, drawn.d, 0, 0])
      : transformOf(element.parentElement, known).multiply(ownTransform(element));
    known.set(element, matrix);
  }
  return matrix;
}

/** Where a point, given from an element's centre in its own pixels, lands in the frame. */
export function place({ x, y }: Point, { a, b, c, d }: DOMMatrix, centre: Point): Point {
  return { x: centre.x + a * x + c * y, y: centre.y + b * x + d * y };
}
