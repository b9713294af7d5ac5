import { repeatOf } from '../../design/compile/expand-repeats.ts';
import type { Design, DesignElement } from '../../formats/design/design.ts';
import type { EditOf } from '../../formats/edit.ts';
import { InputError } from '../../formats/errors.ts';
import { findElement } from './find-element.ts';

/** Fields whose words are shown as they are written, at any depth. */
const SHOWN = ['text', 'label', 'caption', 'title', 'note', 'header', 'cells', 'values'];
/** And those that are shown only inside one of these lists. */
const SHOWN_IN: Record<string, string> = { series: 'name', data: 'x', set: 'value' };
/** These repeat words that are shown, or are for single copies. */
const SKIPPED = ['accents', 'repeat'];

interface Place {
  holder: object;
  key: string;
  value: string | number;
  /** A number is allowed here. */
  isValue: boolean;
}

const plain = (text: string | number) => String(text).replace(/\s+/g, '').toLowerCase();

function textsOf(holder: object, field = ''): Place[] {
  return Object.entries(holder).flatMap(([key, value]): Place[] => {
    const name = Array.isArray(holder) ? field : key;
    if (SKIPPED.includes(name)) return [];
    if (value instanceof Object) return textsOf(value, name);
    const isValue = name === 'values' || name === 'value';
    const isShown = SHOWN.includes(name) || SHOWN_IN[field] === name;
    return isShown && (typeof value === 'string' || isValue) ? [{ holder, key, value, isValue }] : [];
  });
}

function findText(element: DesignElement, was: string): Place {
  const texts = textsOf(element);
  const matches = texts.filter(({ value }) => plain(value) === plain(was));
  // An element's one text is meant, even if it was only half written out.
  const [place, ...others] = matches.length === 0 && element.type === 'text' && texts.length === 1 ? texts : matches;
  if (place && (others.length === 0 || place.holder === element)) return place;
  const fault = place
    ? `has "${was}" ${matches.length} times, so it is not clear which is meant`
    : `has no text "${was}" of its own`;
  throw new InputError('bad-edit', `"${element.id}" ${fault}. Change it in the design's file.`);
}

/** Replaces one of an element's texts. */
export function changeText(design: Design, edit: EditOf<'text'>): void {
  const { element, copy } = findElement(design, edit.element);
  const text = edit.text.trim();
  if (!text && element.type === 'text') {
    throw new InputError(
      'bad-edit',
      `"${element.id}" must have some text. To remove it, delete it from the design's file.`,
    );
  }
  const repeat = repeatOf(element);
  if (repeat && copy !== undefined) {
    const common = element.type === 'text' ? element.text : 'label' in element ? element.label : undefined;
    const labels = repeat.labels ?? [];
    repeat.labels = Array.from({ length: repeat.count }, (_, at) =>
      at === copy ? text : (labels[at] ?? common ?? ''),
    );
    return;
  }
  const { holder, key, isValue } = findText(element, edit.was);
  Reflect.set(
    holder,
    key,
    isValue && String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text,
  );
  if (element.type === 'text' && element.accents && holder === element) {
    element.accents = element.accents.filter((accent) => text.includes(accent.text));
  }
}
