import type { IconIndex } from './load-icon-index.ts';
import { singularForms } from './singular-forms.ts';
import { ALSO_NAMES, FALSE_COMPOUNDS, PICTURED_NAMES } from './vocabulary/senses.ts';

export interface IconQuery {
  /** A noun after its modifiers, as written; or the dictionary form of a verb or an adjective. */
  words: readonly string[];
  partOfSpeech: 'noun' | 'verb' | 'adjective';
  /** Whether the last word has a capital that its place in the sentence doesn't explain. */
  isName?: boolean;
  topics: ReadonlySet<string>;
}

const SUFFIX = { noun: '', verb: '/v', adjective: '/a' };

/** The one icon that surely shows these words, or undefined: a wrong icon is worse than none. */
export function findIcon(index: IconIndex, { words, partOfSpeech, isName, topics }: IconQuery): string | undefined {
  const head = words.at(-1) ?? '';
  const lower = words.map((word) => word.toLowerCase());
  const heads = partOfSpeech === 'noun' ? singularForms(head.toLowerCase()) : [head.toLowerCase()];
  if (/^\p{Lu}/u.test(head) && ALSO_NAMES.has(head.toLowerCase()) && !topics.has('cooking')) return undefined;
  const isAcronym = /^\p{Lu}{2,}s?$/u.test(head);

  for (let first = 0; first < words.length; first++) {
    for (const form of heads) {
      const phrase = [...lower.slice(first, -1), form].join(' ');
      if (FALSE_COMPOUNDS.has(phrase)) return undefined;
      if (isName && !isAcronym && !PICTURED_NAMES.has(phrase)) continue;
      const senses = index.get(phrase + SUFFIX[partOfSpeech]);
      if (!senses) continue;
      const settled = new Set(senses.filter(({ topic }) => topic && topics.has(topic)).map(({ icon }) => icon));
      if (settled.size > 0) return settled.size === 1 ? [...settled][0] : undefined;
      return senses.find(({ topic }) => !topic)?.icon;
    }
  }
  return undefined;
}
