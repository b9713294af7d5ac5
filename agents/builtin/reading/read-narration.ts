import type { Word } from '../../../formats/narration.ts';
import { findThings, type Lexicon, pictureOf, type Thing } from './find-things.ts';
import { type Clause, splitClauses } from './split-clauses.ts';
import { tagWords } from './tag-words.ts';
import { CROWDS } from './word-lists.ts';

/** Pictures that only a word's place gives it: "the field" after "a field of wheat", and "time" as a bare subject. */
function recall({ tokens, things, subject }: Clause, lexicon: Lexicon): void {
  for (const thing of things.filter(({ icon, quantity }) => !icon && !quantity)) {
    const before = tokens[thing.first - 1];
    const known = /^(the|that|this)$/.test(before?.lower ?? '') ? lexicon.portions?.get(thing.key) : undefined;
    if (known) Object.assign(thing, { icon: known.icon, isCrowd: known.isCrowd });
    const isBare = thing.first === thing.last && before?.pos !== 'determiner' && !thing.isPlural;
    if (thing === subject && thing.key === 'time' && isBare)
      Object.assign(thing, { icon: pictureOf(lexicon, 'delay'), isVague: false });
  }
}

/** "A herd of goats" makes "the herd" goats from then on. */
export function findPortions(clauses: readonly Clause[]): Map<string, Thing> {
  return new Map(
    clauses.flatMap(({ tokens, things }) =>
      things.flatMap((thing) => {
        const portion = tokens.slice(thing.first, thing.last).find(({ lemma }) => CROWDS.has(lemma));
        return portion && thing.icon && thing.isCrowd ? [[portion.lemma, thing] as const] : [];
      }),
    ),
  );
}

/** English narration as clauses. `before` is the subject that the earlier narration ended on. */
export function readNarration(
  words: readonly Pick<Word, 'text' | 'startMs'>[],
  lexicon: Lexicon,
  before?: Thing,
): Clause[] {
  const tokens = tagWords(words);
  const clauses = splitClauses(tokens, findThings(tokens, lexicon));
  let subject = before;
  for (const clause of clauses) {
    recall(clause, lexicon);
    const isInverted = tokens[clause.verb + 1]?.pos === 'pronoun' && tokens[clause.last]?.after.includes('?');
    const pronoun = tokens[clause.verb + (isInverted ? 1 : -1)]?.lower ?? '';
    // "It" is left alone: it too often stands for an object, a whole sentence or nothing.
    const agrees = subject?.isPlural ? pronoun === 'they' : pronoun === 'he' || pronoun === 'she';
    if (agrees && subject?.icon && !subject.quantity) clause.referent = subject;
    subject = clause.subject ?? subject;
  }
  return clauses;
}

/** Text that is not spoken, such as a list item or a description of the picture. */
export function readText(text: string, lexicon: Lexicon): Clause[] {
  const words = text.split(/\s+/).map((word) => ({ text: word, startMs: 0 }));
  return readNarration(words, lexicon);
}
