import { EXTRA_WORDS } from '../english/extra-words.ts';
import { findPhones } from '../english/find-phones.ts';
import { homographPhones } from '../english/homographs.ts';

/** Flite is right about short words, and knows which of them to leave unstressed. */
const MIN_LOOKUP_LETTERS = 5;

/**
 * Pronunciations for one utterance, since Flite's own lexicon is cut down and says "integer" with a hard G.
 * Gives the text of a lexicon file, and the words to speak with it.
 */
export function makeLexicon(spoken: string[]): { words: string[]; lexicon: string } {
  const entries = new Map<string, string>();
  const bare = (word: string | undefined) => word?.replace(/[,?]$/, '') ?? '';
  const words = spoken.map((marked, index) => {
    const word = bare(marked);
    const mark = marked.slice(word.length);
    const own = homographPhones(word, spoken[index - 1] ?? '', mark ? '' : bare(spoken[index + 1]));
    const isOurs = own !== undefined || EXTRA_WORDS.has(word);
    const phones = own ?? (isOurs || word.length >= MIN_LOOKUP_LETTERS ? findPhones(word) : undefined);
    if (!phones) return marked;
    const name = isOurs || word.includes("'s") ? standIn(index) : word;
    entries.set(name, phones.toLowerCase().replaceAll('ah0', 'ax0').replaceAll('2', '1'));
    return name + mark;
  });
  return { words, lexicon: [...entries].map(([name, phones]) => `${name} : ${phones}\n`).join('') };
}

/** A made-up word. Flite spells out what doesn't look like one, splits off "'s", and keeps one entry for each word. */
const standIn = (index: number) => `bo${String(index).replace(/\d/g, (digit) => `${'bdfgklmnpt'[Number(digit)]}a`)}zo`;
