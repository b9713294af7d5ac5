import type { Word } from '../../../formats/narration.ts';
import { findThings, type Lexicon, type Thing } from './find-things.ts';
import { type Clause, splitClauses } from './split-clauses.ts';
import { tagWords } from './tag-words.ts';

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
    const pronoun = tokens[clause.verb - 1]?.lower ?? '';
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
