import type { TreeNode } from '../../formats/studio-protocol.ts';
import { areaOf, grow, holds, type Point, type Rect, unite } from '../inspect/geometry.ts';
import { nameOf } from '../inspect/names.ts';
import { isSvg } from '../inspect/things.ts';
import { hasOwnText, textsIn, wordsOf } from './element-texts.ts';

/** A row of the tree, and what it stands for on the page. */
export interface SceneElement extends Omit<TreeNode, 'isVisible'> {
  node: Element;
}

const NEVER_LISTED =
  'style, script, defs, mask, clipPath, marker, pattern, symbol, title, desc, filter, linearGradient, radialGradient, [data-decor]:not([data-id])';
const LEAVES = 'img, canvas, video, image, use, rect, circle, ellipse, path, polygon, polyline, line, pre, .katex';
/** A drawing up to this share of the frame is one element, and a larger one is listed shape by shape. */
const LARGEST_ICON_SHARE = 0.12;
/** What covers more of the frame than this is its background, and a click on it selects nothing. */
const LARGEST_PICKED_SHARE = 0.85;
const LINES = ['path', 'connector'];
/** A line under the pointer counts as this large, so it wins over what it is drawn on but not over what rides it. */
const LINE_SHARE = 0.02;
const MOST_LINE_STEPS = 200;

const isActor = (node: Element): boolean => node.hasAttribute('data-kind');

function frameShare(node: Element, box: Rect): number {
  const { clientWidth, clientHeight } = node.ownerDocument.documentElement;
  return areaOf(box) / (clientWidth * clientHeight);
}

function isLeaf(node: Element): boolean {
  if (node.querySelector('[data-id]')) return false;
  if (node.localName === 'svg') return frameShare(node, node.getBoundingClientRect()) < LARGEST_ICON_SHARE;
  return node.matches(LEAVES) || hasOwnText(node);
}

/** Whether it is more than a wrapper that places something else. */
function isWorthListing(node: Element): boolean {
  if (node.id) return true;
  const isRoot = node.parentElement?.localName === 'sw-scene';
  if (node.childElementCount > 1 && !isRoot && !node.querySelector(':scope > [data-id]')) return true;
  if (isSvg(node)) return false;
  const { backgroundColor, backgroundImage, borderWidth } = getComputedStyle(node);
  return backgroundColor !== 'rgba(0, 0, 0, 0)' || backgroundImage !== 'none' || borderWidth !== '0px';
}

/** The scene's elements, parents first: all that have a `data-id`, and in hand-written markup whatever draws. */
export function elementsOf(page: Document): SceneElement[] {
  const elements: SceneElement[] = [];
  const counts = new Map<string, number>();
  const add = (node: Element, parent: string | undefined, isWhole: boolean): string => {
    const id = node.getAttribute('data-id') ?? undefined;
    // Unlike its place among its siblings, this mostly holds when others come and go.
    const stem = id ? `#${id}` : `${parent ?? ''}>${node.localName}#${node.id}.${node.classList[0] ?? ''}`;
    const count = (counts.get(stem) ?? 0) + 1;
    counts.set(stem, count);
    const key = `${stem} ${count}`;
    const [only, ...others] = isWhole ? textsIn(node) : [];
    const text = only && others.length === 0 ? wordsOf(only) : undefined;
    const kind = node.getAttribute('data-kind') ?? node.localName;
    elements.push({ node, key, parent, id, kind, text, label: id ?? (node.id || !text ? plainName(node) : text) });
    return key;
  };
  const visit = (node: Element, parent: string | undefined, isInActor: boolean): void => {
    if (node.matches(NEVER_LISTED)) return;
    const hasId = node.hasAttribute('data-id');
    if (isInActor && !hasId && !node.querySelector('[data-id]')) return;
    const isWhole = isActor(node) || isLeaf(node);
    const isListed = hasId || (!isInActor && (isWhole || isWorthListing(node)));
    const key = isListed ? add(node, parent, isWhole) : parent;
    for (const child of node.children) visit(child, key, isWhole || (isInActor && !hasId));
  };
  for (const child of page.querySelector('sw-scene')?.children ?? []) visit(child, undefined, false);
  return elements;
}

/** Inside a named element, `nameOf` would give that one's name. */
function plainName(node: Element): string {
  return node.closest('[data-id]') ? node.id || node.localName : nameOf(node, '');
}

/** Where it is now, in pixels of the frame. */
export function boxOf({ node, kind }: SceneElement): Rect {
  const box = node.getBoundingClientRect();
  if (areaOf(box) > 0 && kind !== 'connector') return box;
  const boxesOf = (selector: string) => [...node.querySelectorAll(selector)].map((one) => one.getBoundingClientRect());
  const boxes = node.querySelector('path') ? boxesOf('path') : boxesOf('*').filter((one) => areaOf(one) > 0);
  return boxes.length > 0 ? unite(boxes) : box;
}

export function isOnScreen({ node }: SceneElement): boolean {
  // An actor's own box never hides. Its content does.
  const shown = isActor(node) ? node.firstElementChild : node;
  return shown?.checkVisibility({ opacityProperty: true, visibilityProperty: true }) ?? false;
}

const isOnText = (node: Element, point: Point) =>
  textsIn(node).some((text) => holds(text.getBoundingClientRect(), point));

/** A line's box is mostly empty, so only the line itself and its label take a click. */
function isNearLine(node: Element, { x, y }: Point, reachPx: number): boolean {
  return [...node.querySelectorAll('path')].some((line) => {
    const [length, matrix] = [line.getTotalLength(), line.getScreenCTM() ?? undefined];
    const steps = Math.min(MOST_LINE_STEPS, Math.ceil(length / reachPx));
    return Array.from({ length: steps + 1 }, (_, step) => (length * step) / (steps || 1)).some((along) => {
      const point = line.getPointAtLength(along).matrixTransform(matrix);
      return Math.hypot(point.x - x, point.y - y) < reachPx;
    });
  });
}

/** What a click at this point of the frame means: the smallest thing there, and scenery only if there is no other. */
export function elementAt(elements: readonly SceneElement[], point: Point, slackPx: number): SceneElement | undefined {
  let best: { element: SceneElement; size: number } | undefined;
  for (const element of elements) {
    const box = grow(boxOf(element), slackPx);
    const share = frameShare(element.node, box);
    if (share > LARGEST_PICKED_SHARE) continue;
    const isLine = LINES.includes(element.kind);
    const isHit = holds(box, point) && (!isLine || isNearLine(element.node, point, 3 * slackPx));
    // A line's label may lie outside its box.
    if (!(isHit || (isLine && isOnText(element.node, point))) || !isOnScreen(element)) continue;
    const size = (isLine ? Math.min(share, LINE_SHARE) : share) + Number(element.node.hasAttribute('data-decor'));
    if (!best || size <= best.size) best = { element, size };
  }
  return best?.element;
}
