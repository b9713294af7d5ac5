import { blockOf } from '../inspect/text-blocks.ts';

/** Their text is typeset, so what shows is not what the design says. */
const GENERATED = '[data-kind="math"], [data-kind="code"], .katex, style, script';

export function hasOwnText(node: Element): boolean {
  return [...node.childNodes].some((child) => child.nodeType === Node.TEXT_NODE && child.textContent?.trim());
}

/** The elements that each hold one whole text of this one, apart from those of the named elements inside it. */
export function textsIn(node: Element): Element[] {
  const owner = node.closest('[data-id]');
  const holders = [node, ...node.querySelectorAll('*')].filter(
    (inner) => hasOwnText(inner) && inner.closest('[data-id]') === owner && !inner.closest(GENERATED),
  );
  return [...new Set(holders.map((holder) => (holder === node ? node : blockOf(holder))))];
}

/** A text without the line breaks that fitting it has made. */
export function wordsOf(block: Element): string {
  return block.textContent
    .replace(/(?<=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}、。])\n/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
}
