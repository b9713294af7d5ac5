import { isSvg } from './things.ts';

/** Their tokens may each be placed by themselves, and are still one text. */
export const TYPESET = '.katex, pre, [data-kind="math"], [data-kind="code"]';

function isBare(style: CSSStyleDeclaration): boolean {
  return style.backgroundColor === 'rgba(0, 0, 0, 0)' && style.borderTopWidth === '0px';
}

/** Letters and words are often boxed so that they can be animated, and set side by side in a flex row. */
function isInRowOfWords(element: HTMLElement, style: CSSStyleDeclaration, parent: Element): boolean {
  const { display, flexDirection } = getComputedStyle(parent);
  if (!display.endsWith('flex') || flexDirection !== 'row') return false;
  if (element.localName !== 'span' && element.textContent.trim().length > 1) return false;
  const [first, second] = parent.children as HTMLCollectionOf<HTMLElement>;
  if (!first || !second || first.localName !== second.localName) return false;
  return second.offsetLeft - first.offsetLeft - first.offsetWidth < 0.6 * Number.parseFloat(style.fontSize);
}

function flowsInParent(element: Element, parent: Element): boolean {
  const style = getComputedStyle(element);
  const { display, position } = style;
  if (display === 'inline' || display === 'contents') return true;
  if (position === 'absolute' || position === 'fixed' || /\S\s+\S/.test(element.textContent) || !isBare(style)) {
    return false;
  }
  return display.startsWith('inline') || isInRowOfWords(element as HTMLElement, style, parent);
}

/** The element that holds the whole text of which this element's own text is a part. */
export function blockOf(element: Element): Element {
  if (isSvg(element)) return element.closest('text') ?? element;
  const typeset = element.closest('[data-kind="math"]') ?? element.closest(TYPESET);
  if (typeset) return typeset;
  let block = element;
  while (block.parentElement && !block.hasAttribute('data-id') && !block.hasAttribute('data-part')) {
    if (block.parentElement.localName === 'sw-scene' || !flowsInParent(block, block.parentElement)) break;
    block = block.parentElement;
  }
  return block;
}
