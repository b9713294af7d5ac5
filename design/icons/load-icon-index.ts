import { LINE_ICONS } from './vocabulary/line-icons.ts';
import { NATURE_PICTURES } from './vocabulary/nature-pictures.ts';
import { AMBIGUOUS_NAMES } from './vocabulary/senses.ts';
import { SOCIETY_PICTURES } from './vocabulary/society-pictures.ts';

const PICTURE_SET = 'fluent-emoji-flat';

export interface Sense {
  icon: string;
  topic?: string;
}

/** `word`, `word/v` or `word/a` → the icons that it can mean. */
export type IconIndex = ReadonlyMap<string, readonly Sense[]>;

/** Faces, flags, gestures and symbols are left out: their names are rarely meant as the picture shows them. */
const LITERAL_CATEGORIES = ['Animals & Nature', 'Food & Drink', 'Travel & Places', 'Activities', 'Objects'];
const LITERAL_PEOPLE = ['man', 'woman', 'boy', 'girl', 'pilot', 'firefighter', 'mechanic', 'singer', 'leg', 'tongue'];

/** Builds the index from the vocabulary and the pictures' own names, without reading the pictures. */
export async function loadIconIndex(): Promise<IconIndex> {
  const index = new Map<string, Sense[]>();
  const pictures = Object.entries({ ...NATURE_PICTURES, ...SOCIETY_PICTURES });
  const entries = [
    ...pictures.map(([name, words]) => [`${PICTURE_SET}:${name}`, words]),
    ...Object.entries(LINE_ICONS),
  ];
  for (const [icon = '', words = ''] of entries) {
    for (const entry of words.split(', ')) {
      const [word = '', topic] = entry.split('@');
      index.set(word, [...(index.get(word) ?? []), { icon, topic }]);
    }
  }

  const file = `@iconify-json/${PICTURE_SET}/metadata.json`;
  const metadata = await import(/* @vite-ignore */ file, { with: { type: 'json' } });
  const categories: Record<string, string[]> = metadata.default.categories;
  const names = [...LITERAL_CATEGORIES.flatMap((category) => categories[category] ?? []), ...LITERAL_PEOPLE];
  for (const name of [...names, ...pictures.map(([name]) => name)]) {
    const words = name.replaceAll('-', ' ');
    if (AMBIGUOUS_NAMES.has(words) || /-face$|^flag-/.test(name)) continue;
    const singular = words.replace(/ies$/, 'y').replace(/(?<=[^su])s$/, '');
    const countable = /^(grape|blueberry|cherry|peanut|pancake|bean|bubble|sock|glove|chopstick)$/.test(singular);
    const word = countable ? singular : words;
    if (!index.has(word)) index.set(word, [{ icon: `${PICTURE_SET}:${name}` }]);
  }
  return index;
}
