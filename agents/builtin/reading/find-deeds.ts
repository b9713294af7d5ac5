import { facingOf } from '../../../design/icons/facing-of.ts';
import type { Thing } from './find-things.ts';
import { type Clause, wordBefore } from './split-clauses.ts';
import { isNegated } from './summarise-clause.ts';
import { CARRY_VERBS, CLASS_OF_VERB, REACH_VERBS, type VerbClass, WEAK_VERBS } from './verb-classes.ts';

/** What a clause says that something does, where a picture can act it out. */
export interface Deed {
  /** `repeat` is "does it again". */
  kind: VerbClass | 'repeat';
  clause: Clause;
  /** The index of its verb. */
  verb: number;
  /** What moves or changes, which an earlier clause may have named. */
  actor: Thing;
  from?: Thing;
  /** Where it goes, what it circles, or what it splits into. */
  to: Thing[];
}

const GOAL = /^(to|into|onto|towards?|through)$/;
const WAY = /^(to|into|onto|towards?|through|across|along|from|over|past|away|up|down|out|back|a?round|straight)$/;

function mainVerb({ tokens, verb, last }: Clause): number {
  return tokens.findIndex(
    ({ pos, lemma, inIdiom }, at) =>
      verb >= 0 && at >= verb && at <= last && pos === 'verb' && !inIdiom && !/^(begin|start|keep|be|get)$/.test(lemma),
  );
}

/** The subject, or the earlier one that a pronoun or a bare verb goes on with. */
function subjectOf(clause: Clause, earlier: Thing | undefined): Thing | undefined {
  if (clause.subject ?? clause.referent) return clause.subject ?? clause.referent;
  const before = clause.tokens.slice(clause.body, clause.verb).findLast(({ pos }) => pos !== 'adverb')?.lower;
  if (before === undefined) return clause.tokens[clause.first]?.opensSentence ? undefined : earlier;
  return (earlier?.isPlural ? /^they$/ : /^(it|he|she)$/).test(before) ? earlier : undefined;
}

function readDeed(clause: Clause, subject: Thing | undefined): Deed | undefined {
  const { tokens, things, last } = clause;
  const verb = mainVerb(clause);
  const lemma = tokens[verb]?.lemma ?? '';
  if (verb < 0 || isNegated(clause, Math.max(clause.body, (clause.subject?.first ?? verb) - 2), verb + 1))
    return undefined;
  const later = things.filter(({ first }) => first > verb);
  const after = (words: RegExp, among = later) =>
    among.filter((thing) => !thing.isVague && !thing.quantity && words.test(wordBefore(tokens, thing)?.lower ?? ''));
  const rest = tokens.slice(verb + 1, last + 1).map(({ lower }) => lower);
  const has = (words: RegExp) => rest.some((word) => words.test(word));
  const direct = later.find((thing) => wordBefore(tokens, thing) === tokens[verb]);
  // "Shakes her body" is the subject's own doing.
  const object = /^(her|his|its|their)$/.test(rest[0] ?? '') && !direct?.icon ? undefined : direct;
  const deed = (kind: Deed['kind'], actor?: Thing, to: Thing[] = [], from?: Thing) =>
    actor?.icon ? { kind, clause, verb, actor, to, from } : undefined;

  let kind = CLASS_OF_VERB.get(lemma);
  const goals = after(kind === 'fall' ? /^(to|into|onto|on|in|towards?)$/ : lemma === 'arrive' ? /^(at|in)$/ : GOAL);
  const earlier = things.filter(({ last }) => last < verb);
  const [origin] = [...after(/^from$/), ...after(/^(from|in|inside)$/, earlier)];
  if (lemma === 'repeat' || (lemma === 'do' && has(/^again$/))) return deed('repeat', subject);
  if (REACH_VERBS.has(lemma)) return object?.icon ? deed('travel', subject, [object], origin) : undefined;
  if (CARRY_VERBS.has(lemma) && goals.length > 0) {
    const way = kind === 'rise' || kind === 'fall' ? kind : 'travel';
    if (object) return deed(way, object, goals, origin ?? (subject?.icon ? subject : undefined));
    if (!kind && tokens[verb - 1]?.pos === 'auxiliary') return deed(way, subject, goals, origin);
  }
  if (kind === 'travel') {
    const canMove = facingOf(subject?.icon) !== undefined;
    if (object || (WEAK_VERBS.has(lemma) && !WAY.test(rest[0] ?? '') && !(canMove && lemma !== 'go'))) return undefined;
    if (has(/^a?round$/) && after(/^a?round$/)[0]?.icon) kind = 'circle';
    else if (rest[0] === 'back') kind = 'return';
    else if (rest[0] === 'up' || rest[0] === 'down') kind = rest[0] === 'up' ? 'rise' : 'fall';
    else if (goals.length === 0 && !canMove && WEAK_VERBS.has(lemma)) return undefined;
  }
  if (kind === 'spin' && after(/^a?round$/)[0]?.icon) kind = 'circle';
  if (!kind) return undefined;
  if (kind === 'circle') return deed(kind, subject, object ? [object] : after(/^a?round$/).slice(0, 1));
  if (kind === 'split') {
    const [part] = after(/^into$/);
    return deed(kind, object ?? subject, part ? later.filter(({ first }) => first >= part.first).slice(0, 3) : []);
  }
  if (/^(travel|rise|fall|return)$/.test(kind)) return object ? undefined : deed(kind, subject, goals, origin);
  return deed(kind, object ?? subject);
}

/** The deeds of pictured things, in the order in which they are spoken. */
export function findDeeds(clauses: readonly Clause[]): Deed[] {
  let earlier: Thing | undefined;
  return clauses.flatMap((clause) => {
    const subject = subjectOf(clause, earlier);
    const deed = readDeed(clause, subject);
    earlier = deed && deed.actor !== subject && deed.to.length > 0 ? deed.actor : (subject ?? clause.subject);
    return deed ?? [];
  });
}
