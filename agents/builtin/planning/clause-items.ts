import { pictureOf, spell, type Thing } from '../reading/find-things.ts';
import { type Clause, isVerbal, wordBefore } from '../reading/split-clauses.ts';
import { capitalise, isNegated, labelClause } from '../reading/summarise-clause.ts';
import { CARRY_VERBS, CLASS_OF_VERB, MAKE_VERBS } from '../reading/verb-classes.ts';
import { DIRECTION_WORDS } from '../reading/word-lists.ts';
import { type Item, type Link, type SceneReading, timeOf } from './shot.ts';

const MAX_PICTOGRAM = 6;

function isForbidding(clause: Clause): boolean {
  return (
    /^(don't|never|avoid)$/.test(clause.tokens[clause.body]?.lower ?? '') ||
    /^do not$/i.test(spell(clause.tokens, clause.body, clause.body + 1))
  );
}

/** A noun phrase or a quantity as it is shown. */
export function thingItem(clause: Clause, thing: Thing): Item {
  const { tokens } = clause;
  const { key, icon, quantity } = thing;
  const item = {
    key,
    icon,
    atMs: timeOf(clause, thing.first),
    label: capitalise(spell(tokens, thing.first, thing.last)),
  };
  if (!quantity) {
    const before = wordBefore(tokens, thing)?.lower ?? '';
    if (!/^(no|not|without|nor|neither)$/.test(before))
      return thing.isCrowd ? { ...item, count: MAX_PICTOGRAM + 1 } : item;
    return {
      ...item,
      crossed: true,
      label: `${before === 'not' ? 'Not' : 'No'} ${spell(tokens, thing.first, thing.last)}`,
    };
  }
  if (quantity.isYear || quantity.outOf || thing.isVague) return item;
  const { value, decimals, prefix, suffix, bound } = quantity;
  if (quantity.countable && decimals === 0 && value >= 1 && value <= MAX_PICTOGRAM) return { ...item, count: value };
  return { ...item, label: quantity.label || undefined, figure: { value, decimals, prefix: bound + prefix, suffix } };
}

/** The narration's own words between two things, if they are few enough to stand on a line. */
function linkBetween(clause: Clause, from: number, to: Thing): Link | undefined {
  const between = clause.tokens.slice(from + 1, to.first);
  if (clause.tokens.slice(from, to.first).some(({ after }) => after !== '')) return undefined;
  if (between.some(({ pos }) => ['noun', 'number', 'conjunction'].includes(pos))) return undefined;
  const bound = to.quantity?.bound
    ? /^(about|around|roughly|nearly|almost|approximately|more|less|fewer|than|at|least|most|up|to)$/
    : /^$/;
  const kept = between.filter(({ pos, lower }) => pos !== 'determiner' && lower !== 'no' && !bound.test(lower));
  const words = kept.slice(
    Math.max(
      0,
      kept.findIndex(({ pos }) => pos !== 'adverb'),
    ),
  );
  // "Took a monk a year": with two objects, a line to the first alone would mislead.
  const next = clause.tokens.slice(to.last + 1, clause.last + 1).find(({ pos }) => pos !== 'adverb');
  if (
    words.at(-1)?.pos === 'verb' &&
    clause.tokens[to.last]?.after === '' &&
    next?.pos === 'determiner' &&
    !next.inIdiom
  )
    return undefined;
  const label = words.map(({ text }) => text).join(' ');
  const hasVerb = words.some(isVerbal);
  if (words.length > 3 || label.length > 20 || !(hasVerb || words.some(({ pos }) => pos === 'preposition')))
    return undefined;
  // "Costs no more than $5" denies nothing.
  const isBounded = to.quantity?.bound && between.at(-3)?.lower === 'no';
  if (!isBounded && isNegated(clause, from + 1, to.first - 1)) return { kind: 'denied', label };
  const flows = words.some(({ lemma }) => CARRY_VERBS.has(lemma) || CLASS_OF_VERB.get(lemma) === 'travel');
  const emits = words.length === 1 && MAKE_VERBS.has(words[0]?.lemma ?? '');
  return { kind: hasVerb || DIRECTION_WORDS.has(label) ? 'arrow' : 'plain', label, flows, emits };
}

function weight(clause: Clause, thing: Thing, scene: SceneReading): number {
  if (thing.isVague) return thing.icon ? 2 : 0;
  const shown = thing.quantity ? (thing.quantity.isYear ? 2 : 5) : thing.icon ? 3 : 1;
  return shown + (scene.wanted.has(thing.key) ? 2 : 0) + (thing === clause.subject ? 0.5 : 0);
}

/** The picture of what the clause does, or of the state that it describes. */
function actionPicture(clause: Clause, { lexicon }: SceneReading): string | undefined {
  if (isNegated(clause, clause.body, clause.last) && !isForbidding(clause)) return undefined;
  for (let at = clause.body; at <= clause.last; at++) {
    const token = clause.tokens[at];
    if (!token || token.inIdiom || (token.pos !== 'verb' && token.pos !== 'adjective')) continue;
    const phrasal = pictureOf(lexicon, `${token.lemma} ${clause.tokens[at + 1]?.lower}`, 'verb');
    const icon = phrasal ?? pictureOf(lexicon, token.pos === 'verb' ? token.lemma : token.lower, token.pos);
    if (icon) return icon;
  }
  return undefined;
}

/** A whole clause as one item: its short form, under the picture that best stands for it. */
export function clauseItem(clause: Clause, scene: SceneReading, taken: readonly Item[] = []): Item | undefined {
  const ranked = clause.things
    .filter((thing) => weight(clause, thing, scene) > 0)
    .sort((a, b) => weight(clause, b, scene) - weight(clause, a, scene));
  const label = labelClause(clause);
  const isFresh = (icon?: string) => icon && !taken.some((item) => item.icon === icon);
  const named = ranked.filter((thing) =>
    label?.toLowerCase().includes(spell(clause.tokens, thing.first, thing.last).toLowerCase()),
  );
  const action = actionPicture(clause, scene);
  const pictured = named.find(({ icon }) => isFresh(icon));
  const spare =
    clause.referent ?? named.find(({ icon }) => icon) ?? ranked.find(({ icon, quantity }) => icon && quantity);
  const thing = pictured ?? (action ? undefined : spare);
  const [best] = ranked;
  if (!label) {
    if (best) return thingItem(clause, best);
    return undefined;
  }
  const key = thing?.key ?? named[0]?.key ?? clause.tokens[clause.verb]?.lemma ?? label;
  const crossed = isForbidding(clause) || (pictured && thingItem(clause, pictured).crossed);
  return { key, label, icon: thing?.icon ?? action, crossed, atMs: timeOf(clause, clause.body) };
}

/** Whether a clause that names nothing is still worth showing: "Don't touch it", but not "and does it again". */
function standsAlone(clause: Clause): boolean {
  const words = clause.tokens.slice(clause.body, clause.last + 1);
  const saysSomething = words.some(({ pos, lemma }) => (pos === 'verb' || pos === 'adjective') && lemma !== 'do');
  return words.length > 1 && saysSomething;
}

/** A clause as a few things, joined by the words that stand between them. */
export function clauseItems(clause: Clause, scene: SceneReading): Item[] {
  const { subject, verb } = clause;
  // In "a smith in Mainz had an idea", it is the smith who had it.
  const isAside = (thing: Thing) => subject !== undefined && thing.first > subject.last && thing.last < verb;
  const candidates = clause.things.filter((thing) => weight(clause, thing, scene) > (isAside(thing) ? 1 : 0));
  const isStrong = (thing?: Thing) => thing !== undefined && weight(clause, thing, scene) >= 2;
  const isTied = (from?: Thing, to?: Thing) => {
    if (!from || !to || (isAside(from) && to.first > verb)) return undefined;
    const skipsAside = from === subject && to.first > verb && clause.things.some(isAside);
    return linkBetween(clause, skipsAside ? verb - 1 : from.last, to);
  };
  const chosen = candidates
    .filter((thing, at) => {
      const [before, after] = [candidates[at - 1], candidates[at + 1]];
      return (
        isStrong(thing) ||
        thing === clause.subject ||
        (isStrong(before) && isTied(before, thing)) ||
        (isStrong(after) && isTied(thing, after))
      );
    })
    .sort((a, b) => weight(clause, b, scene) - weight(clause, a, scene))
    .filter(
      (thing, at, all) =>
        thing.quantity ||
        all.findIndex((other) => other.key === thing.key || (other.icon && other.icon === thing.icon)) === at,
    )
    .filter((thing, at) => at < 3 || (at < 6 && isStrong(thing)))
    .sort((a, b) => a.first - b.first);

  const hasFigure = chosen.some(({ quantity, isVague }) => quantity && !quantity.isYear && !isVague);
  const whole = clauseItem(clause, scene);
  const isRelative = clause.markers.some((word) => word === 'who' || word === 'which');
  if (!whole?.icon && !chosen.some(isStrong) && (isRelative || (candidates.length === 0 && !standsAlone(clause))))
    return [];
  if (!hasFigure && labelClause(clause) && whole) {
    const strong = chosen.filter(isStrong);
    const isCovered = strong.every((thing) => thing.icon === whole.icon);
    const isStatement =
      chosen.length < 2 || strong.length === 0 || !chosen.some((thing, at) => isTied(chosen[at - 1], thing));
    if (isCovered && isStatement) return [whole];
  }

  const shown = chosen.length > 0 ? chosen : candidates.slice(0, 3);
  const items = shown.map((thing, at): Item => {
    const link = isTied(shown[at - 1], thing);
    const item = { ...thingItem(clause, thing), link };
    // In "ten percent are red", the figure means nothing without the rest.
    if (item.figure && shown.length === 1 && verb === thing.last + 1 && clause.last - verb < 3)
      return { ...item, label: `${item.label ?? ''} ${spell(clause.tokens, verb, clause.last)}`.trim() };
    const isObject = at === 0 && clause.verb >= 0 && thing.first > clause.verb && !clause.referent && !item.figure;
    const start = isForbidding(clause) ? clause.body : clause.verb;
    const isCommand =
      isObject && start === clause.body && thing.last - start < 5 && linkBetween(clause, start, thing) === undefined;
    if (!isCommand) return item;
    return {
      ...item,
      label: capitalise(spell(clause.tokens, start, thing.last)),
      crossed: item.crossed || isForbidding(clause),
    };
  });
  const [first] = shown;
  const link = clause.referent && first && first.first > clause.verb && linkBetween(clause, clause.verb - 1, first);
  if (!link || !clause.referent || items.length > 2 || items[0]?.icon === clause.referent.icon) return items;
  const actor = { key: clause.referent.key, icon: clause.referent.icon, atMs: timeOf(clause, clause.verb - 1) };
  return [actor, ...items.map((item, at) => (at === 0 ? { ...item, link } : item))];
}
