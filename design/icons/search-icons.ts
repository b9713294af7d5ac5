import { ICON_SETS, loadIconSet } from '../../formats/icon-library.ts';
import { loadIconIndex } from './load-icon-index.ts';
import { singularForms } from './singular-forms.ts';

const VARIANT = /-(light|medium|dark|filled)$/;

/** Candidates for an author to choose from, best first: every sense of the words, then icons named with them. */
export async function searchIcons(query: string, limit = 12): Promise<string[]> {
  const terms = (query.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).map(singularForms);
  if (terms.length === 0) return [];
  const index = await loadIconIndex();
  const modifiers = terms.slice(0, -1).map(([word]) => word);
  const meant = (terms.at(-1) ?? [])
    .map((head) => [...modifiers, head].join(' '))
    .flatMap((phrase) => ['', '/v', '/a'].flatMap((suffix) => index.get(phrase + suffix) ?? []))
    .map(({ icon }) => icon);

  const named: { icon: string; length: number }[] = [];
  for (const { prefix } of ICON_SETS) {
    for (const name of (await loadIconSet(prefix)).keys()) {
      const parts = name.split('-');
      if (VARIANT.test(name) || !terms.every((forms) => forms.some((form) => parts.includes(form)))) continue;
      named.push({ icon: `${prefix}:${name}`, length: parts.length });
    }
  }
  named.sort((a, b) => a.length - b.length);
  return [...new Set([...meant, ...named.map(({ icon }) => icon)])].slice(0, limit);
}
