import type { Thing } from './find-things.ts';
import type { Token } from './tag-words.ts';
import { STEP_WORDS } from './word-lists.ts';

/** A run of tokens around one verb. */
export interface Clause {
  /** The whole scene's, which `first`, `last` and the things index. */
  tokens: readonly Token[];
  first: number;
  last: number;
  /** Counted within the scene. */
  sentence: number;
  /** The words that tie it to its neighbours: "and", "then", "because". */
  markers: string[];
  /** The index of the first token after the markers. */
  body: number;
  /** The index of the first verb or auxiliary, or -1. */
  verb: number;
  things: Thing[];
  subject?: Thing;
  /** What its "she" or "they" stands for, where that is sure. */
  referent?: Thing;
}

export function isVerbal({ pos, lower }: Token): boolean {
  return (
    pos === 'verb' || pos === 'auxiliary' || /n't$|'(re|ll|ve|m)$|^(it|that|there|here|he|she|what)'s$/.test(lower)
  );
}

function isMarker(token: Token | undefined, next: Token | undefined): boolean {
  if (!token) return false;
  if (token.pos === 'conjunction') return true;
  return STEP_WORDS.has(token.lower) && (token.after === ',' || next?.pos !== 'noun');
}

/** Cuts at punctuation and conjunctions, then joins each piece that has no verb to a neighbour. */
export function splitClauses(tokens: readonly Token[], things: readonly Thing[]): Clause[] {
  const spans: { first: number; last: number; sentence: number; hasVerb: boolean }[] = [];
  let sentence = -1;
  let first = 0;
  tokens.forEach((token, last) => {
    if (token.opensSentence) sentence++;
    const next = tokens[last + 1];
    const inThing = things.some((thing) => thing.first <= last && last < thing.last);
    const isCut = /[,;:—–…]/.test(token.after) || (next?.pos === 'conjunction' && token.pos !== 'conjunction');
    if (next && !next.opensSentence && (inThing || !isCut)) return;
    // In "created or destroyed", the second verb is no clause of its own.
    const isPaired = last === first + 1 && tokens[first - 1]?.pos === 'verb' && tokens[first - 1]?.after === '';
    const hasVerb = !isPaired && tokens.slice(first, last + 1).some(isVerbal);
    const open = spans.at(-1);
    const isTurn =
      hasVerb && /^(yet|but|so)$/.test(tokens[first + (tokens[first]?.lower === 'and' ? 1 : 0)]?.lower ?? '');
    if (open?.sentence === sentence && !(isTurn && first - open.first > 1) && !(open.hasVerb && hasVerb)) {
      Object.assign(open, { last, hasVerb: open.hasVerb || hasVerb });
    } else spans.push({ first, last, sentence, hasVerb });
    first = last + 1;
  });

  return spans.map(({ first, last, sentence }) => {
    let body = first;
    while (body < last && isMarker(tokens[body], tokens[body + 1])) body++;
    const verb = tokens.findIndex((token, at) => at >= body && at <= last && isVerbal(token));
    const own = things.filter((thing) => thing.first >= first && thing.last <= last);
    const subject = own.findLast(
      (thing) => thing.last < verb && !thing.quantity?.isYear && !isObjectOfPreposition(tokens, thing),
    );
    const markers = tokens.slice(first, body).map(({ lower }) => lower);
    return { tokens, first, last, sentence, markers, body, verb, things: own, subject };
  });
}

/** The word before a thing, past its article. */
export function wordBefore(tokens: readonly Token[], thing: Thing): Token | undefined {
  const token = tokens[thing.first - (tokens[thing.first - 1]?.pos === 'determiner' ? 2 : 1)];
  return token?.after === '' ? token : undefined;
}

function isObjectOfPreposition(tokens: readonly Token[], thing: Thing): boolean {
  const before = wordBefore(tokens, thing);
  return !thing.quantity?.bound && (before?.pos === 'preposition' || before?.lower === 'without');
}
