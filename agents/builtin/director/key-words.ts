import { cueKey } from '../../../design/find-cue.ts';
import type { Material } from '../../../formats/material.ts';

const COMMON = new Set(
  `the and but for nor yet are was were has have had its this that these those with from into onto than then they them
  their there what when where which who how why you your our she her his him not can will would about just only each
  every all any some out does did been being also very more most here now let get one`.split(/\s+/),
);

/** A word's stem, or undefined for a word that names nothing. */
export function keyOf(word: string): string | undefined {
  const key = cueKey(word);
  if (COMMON.has(key) || (key.length < 3 && !/\d/.test(key))) return undefined;
  return key.length > 4 ? key.replace(/(?:ing|ed|es|e|s)$/, '') : key.replace(/(?<=...)[se]$/, '');
}

export function keysOf(text: string): Set<string> {
  return new Set(text.split(/[^\p{L}\p{N}\p{M},]+/u).flatMap((word) => keyOf(word) ?? []));
}

/** The parts of a material that can come in one by one, as text. */
export function partsOf(material: Material): string[] {
  switch (material.kind) {
    case 'list':
      return material.items;
    case 'table':
      return material.rows.map((row) => row.join(' '));
    case 'flow':
      return [...new Set(material.chains.flat())];
    case 'code':
      return [material.code];
    case 'math':
      return [material.tex];
    case 'image':
      return [material.caption ?? ''];
    default:
      return [material.text];
  }
}
