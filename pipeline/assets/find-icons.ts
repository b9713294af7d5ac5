import { InputError } from '../../formats/errors.ts';
import { ICON_SETS } from '../../formats/icon-library.ts';
import type { Run } from '../../formats/progress.ts';
import { DEFAULT_MATCHES, iconsOptions } from '../options/icons-options.ts';
import { checkOptions } from '../options/option.ts';

export interface FoundIcon {
  /** `set:name`, as a design's `icon` takes it. */
  name: string;
  /** A `line` icon takes the style's colour; a `picture` has its own. */
  kind: 'line' | 'picture';
  licence: string;
}

/**
 * Searches the offline icon library by English words, best first.
 *
 * @example
 * const { icons } = await findIcons('credit card');
 * console.log(icons[0]?.name);
 */
export async function findIcons(
  words: string,
  { limit = DEFAULT_MATCHES, signal }: { limit?: number } & Run = {},
): Promise<{ icons: FoundIcon[] }> {
  signal?.throwIfAborted();
  if (typeof words !== 'string' || !/[\p{L}\p{N}]/u.test(words))
    throw new InputError('no-words', 'Give a word to search for, such as "rocket".');
  checkOptions(iconsOptions, { limit });
  const { searchIcons } = await import('../../design/icons/search-icons.ts');
  const icons = (await searchIcons(words, limit)).flatMap((name) =>
    ICON_SETS.filter(({ prefix }) => name.startsWith(`${prefix}:`)).map(({ kind, licence }) => ({
      name,
      kind,
      licence,
    })),
  );
  return { icons };
}
