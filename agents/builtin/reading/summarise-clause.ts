import { spell } from './find-things.ts';
import type { Clause } from './split-clauses.ts';
import { STEP_WORDS } from './word-lists.ts';

const MAX_WORDS = 7;

/** A label starts with a capital, unless its first word has capitals of its own, as "iPhone" has. */
export function capitalise(text: string): string {
  return text.replace(/^\p{Ll}(?=[\p{Ll}'’-]*(\s|,|$))/u, (letter) => letter.toUpperCase());
}

/** Whether anything in the run says "not". */
export function isNegated({ tokens }: Clause, first: number, last: number): boolean {
  return tokens
    .slice(first, last + 1)
    .some(({ pos, lower }) => pos === 'negation' || /^(nothing|nobody|hardly|rarely)$/.test(lower));
}

/**
 * The first and last token of a few consecutive words that carry the clause, or undefined if no short run reads
 * properly. A run starts at the subject or the verb, ends with the clause or a noun phrase, and never drops a "not".
 */
export function summariseClause(clause: Clause, maxWords = MAX_WORDS): [number, number] | undefined {
  const { tokens, body, verb, subject } = clause;
  const isStep = clause.markers.some((word) => STEP_WORDS.has(word));
  const isCommandLike =
    (isStep ? /^(you|they|we)$/ : /^(you|we)$/).test(tokens[verb - 1]?.lower ?? '') && tokens[verb]?.pos === 'verb';
  const opening =
    body +
    (/^(a|an|the|your)$/.test(tokens[body]?.lower ?? '') &&
    !tokens[body]?.inIdiom &&
    !/^(more|less|fewer|better|worse)$/.test(tokens[body + 1]?.lower ?? '')
      ? 1
      : 0);
  const pronoun = tokens[verb - 1]?.pos === 'pronoun' && tokens[verb - 2]?.pos !== 'preposition' ? verb - 1 : -1;
  const comma = tokens.findLastIndex(({ after }, at) => at >= body && at < verb && after === ',');
  const starts = [
    isCommandLike ? verb : -1,
    comma < 0 ? opening : -1,
    subject?.first ?? pronoun,
    comma < 0 ? -1 : comma + 1,
  ];
  const aside = tokens.findIndex(
    ({ lower }, at) =>
      at > verb + 1 &&
      at <= clause.last &&
      (lower === 'without' || (lower === 'that' && tokens[at - 1]?.pos === 'adjective')),
  );
  const ends = [clause.last, aside - 1, ...clause.things.map(({ last }) => last).reverse()];
  for (const first of starts.filter((start) => start >= body)) {
    for (const last of ends) {
      if (last < Math.max(first, verb) || last - first >= maxWords) continue;
      const next = tokens[last + 1];
      const canEnd =
        last === clause.last ||
        last === aside - 1 ||
        tokens[last]?.after !== '' ||
        /^(preposition|conjunction)$/.test(next?.pos ?? '');
      if (!canEnd || (last < clause.last && /^(of|than)$/.test(next?.lower ?? ''))) continue;
      if (isNegated(clause, Math.max(body, comma + 1), first - 1)) continue;
      return [first, last];
    }
  }
  return undefined;
}

/** `summariseClause` as a label. */
export function labelClause(clause: Clause, maxWords?: number): string | undefined {
  const run = summariseClause(clause, maxWords);
  return run && capitalise(spell(clause.tokens, ...run));
}
