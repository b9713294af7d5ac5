import type { Thing } from './things.ts';

const LONGEST_QUOTE = 40;

export function quote(text: string): string {
  const letters = [...text];
  return `"${letters.length > LONGEST_QUOTE ? `${letters.slice(0, LONGEST_QUOTE - 1).join('')}…` : text}"`;
}

/** The design's element that this one is drawn for, if there is one. */
export function ownerOf(element: Element): Element | null {
  return element.closest('[data-id]');
}

function selectorOf(element: Element): string {
  if (element.id) return `${element.localName}#${element.id}`;
  const classes = [...element.classList].filter((name) => /^[a-z][\w-]*$/i.test(name));
  const telling = classes.filter((name) => !/^(absolute|relative|flex|block)$/.test(name));
  return [element.localName, ...telling.slice(0, 2)].join('.');
}

/** `id` or `id.part` where the scene gives them, and otherwise a short selector with the element's text. */
export function nameOf(element: Element, text = element.textContent.replace(/\s+/g, ' ').trim()): string {
  const owner = ownerOf(element);
  const part = element.closest('[data-part]');
  const partName = part && (!owner || owner.contains(part)) ? part.getAttribute('data-part') : null;
  const name = [owner?.getAttribute('data-id'), partName].filter(Boolean).join('.');
  return name || (text ? `${selectorOf(element)} ${quote(text)}` : selectorOf(element));
}

export function nameOfThing(thing: Thing): string {
  return nameOf(thing.element, thing.kind === 'text' ? thing.content : undefined);
}

/** A selector for this element alone, which needs no mark on it. */
export function pathTo(element: Element): string {
  const parent = element.parentElement;
  return parent ? `${pathTo(parent)}>:nth-child(${[...parent.children].indexOf(element) + 1})` : ':root';
}
