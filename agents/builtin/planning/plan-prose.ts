import { spell } from '../reading/find-things.ts';
import type { Clause } from '../reading/split-clauses.ts';
import { capitalise, summariseClause } from '../reading/summarise-clause.ts';
import { CAUSE_WORDS, CONTRAST_WORDS, EFFECT_WORDS } from '../reading/word-lists.ts';
import { isCard } from '../staging/item-body.ts';
import { clauseItem, clauseItems } from './clause-items.ts';
import { findComparison, findRatio, findTimeline } from './figure-patterns.ts';
import { findSeries, findSteps } from './item-patterns.ts';
import { kineticShot } from './kinetic-shot.ts';
import { type Item, type ItemShot, type Link, type SceneReading, type Shot, startOf, timeOf } from './shot.ts';

const QUESTION_MARK = 'fluent-emoji-flat:red-question-mark';
const MAX_QUESTION_WORDS = 8;

/** Tried in this order. Each takes the clauses from its first to its last, and leaves the rest to the others. */
const PATTERNS = [findTimeline, findComparison, findRatio, findSteps, findSeries];

function linkClauses(before: Clause | undefined, clause: Clause): Link | undefined {
  if (!before) return undefined;
  const contrast = clause.markers.find((word) => CONTRAST_WORDS.has(word));
  if (contrast) return { kind: 'plain', label: contrast };
  const effect = clause.markers.find((word) => EFFECT_WORDS.has(word));
  if (effect) return { kind: 'arrow', label: effect };
  if (clause.sentence !== before.sentence) return undefined;
  if (before.markers.some((word) => CAUSE_WORDS.has(word))) return { kind: 'arrow' };
  const cause = clause.markers.find((word) => CAUSE_WORDS.has(word));
  return cause ? { kind: 'plain', label: cause } : undefined;
}

function questionItem(sentence: Clause[]): Item | undefined {
  const clause = sentence.at(-1);
  if (!clause?.tokens[clause.last]?.after.includes('?')) return undefined;
  const first = sentence[0]?.body ?? 0;
  if (clause.last - first >= MAX_QUESTION_WORDS) return undefined;
  const label = `${capitalise(spell(clause.tokens, first, clause.last))}?`;
  return { key: 'question', icon: QUESTION_MARK, label, atMs: timeOf(clause, first) };
}

/** A sentence as runs of items that belong together. Tied clauses are an item each, so the line joins whole thoughts. */
function sentenceRuns(sentence: Clause[], scene: SceneReading): Item[][] {
  const question = questionItem(sentence);
  if (question) return [[question]];
  const detailed = sentence.map((clause) => clauseItems(clause, scene));
  const links = sentence.map((clause, at) => linkClauses(sentence[at - 1], clause));
  const isLong = detailed.flat().length > scene.capacity;
  const canShorten =
    sentence.length > 1 &&
    sentence.every((clause) => summariseClause(clause)) &&
    !detailed.flat().some(({ figure }) => figure);
  if (canShorten && sentence.length <= scene.capacity && (isLong || links.some(Boolean))) {
    const items: Item[] = [];
    sentence.forEach((clause, at) => {
      const item = clauseItem(clause, scene, items);
      if (item) items.push({ ...item, link: links[at] });
    });
    return [items];
  }
  return detailed.flatMap((items, at) => {
    const isWhole = items.length === 1 && detailed[at - 1]?.length === 1;
    if (items.length > scene.capacity) return [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
    return [isWhole ? items.map((item) => ({ ...item, link: links[at] })) : items];
  });
}

function isStatement(items: Item[]): boolean {
  return items.every(isCard) && items.some(({ label = '' }) => label.split(' ').length > 2);
}

function planPlainly(clauses: Clause[], scene: SceneReading): Shot[] {
  const shots: ItemShot[] = [];
  for (const number of new Set(clauses.map(({ sentence }) => sentence))) {
    const runs = sentenceRuns(
      clauses.filter(({ sentence }) => sentence === number),
      scene,
    ).filter((run) => run.length > 0);
    runs.forEach((run, at) => {
      const open = shots.at(-1);
      const shown = open?.items ?? [];
      const joins = shown.at(-1)?.key === run[0]?.key && run.length > 1 && shown.at(-1)?.icon === run[0]?.icon;
      const added = joins ? run.slice(1) : run;
      const repeats = added.some(({ icon }) => icon && shown.some((item) => item.icon === icon));
      const room = at === 0 ? Math.min(3, scene.capacity) : scene.capacity;
      // A statement with no picture reads better as large type than on a card beside something unrelated.
      const isApart = at === 0 && (isStatement(run) || isStatement(shown));
      if (open && !repeats && !isApart && shown.length + added.length <= room) open.items.push(...added);
      else shots.push({ arrangement: 'chain', items: run });
    });
  }
  return shots.flatMap((shot): Shot[] => {
    const isType =
      shot.items.every((item, at) => isCard(item) && (at === 0 || !item.link)) &&
      (shot.items.length === 1 || isStatement(shot.items));
    return isType ? shot.items.map(({ label = '', atMs }) => kineticShot(label, atMs, scene)) : [shot];
  });
}

/** Pictures for English prose, in the order in which it is spoken. */
export function planProse(clauses: Clause[], scene: SceneReading): Shot[] {
  if (clauses.length === 0) return [];
  for (const pattern of PATTERNS) {
    const match = pattern(clauses, scene);
    if (!match) continue;
    const before = planProse(
      clauses.filter(({ first }) => first < match.from.first),
      scene,
    );
    const after = planProse(
      clauses.filter(({ first }) => first > match.to.first),
      scene,
    );
    return [...before, ...planPlainly(match.lead ? [match.lead] : [], scene), match.shot, ...after].sort(
      (a, b) => startOf(a) - startOf(b),
    );
  }
  return planPlainly(clauses, scene);
}
