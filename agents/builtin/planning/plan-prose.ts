import { spell } from '../reading/find-things.ts';
import type { Clause } from '../reading/split-clauses.ts';
import { capitalise, labelClause, summariseClause } from '../reading/summarise-clause.ts';
import { CAUSE_WORDS, CONTRAST_WORDS, EFFECT_WORDS } from '../reading/word-lists.ts';
import { isCard } from '../staging/item-body.ts';
import { findSplit } from './add-deeds.ts';
import { clauseItem, clauseItems } from './clause-items.ts';
import { findComparison, findRatio, findTimeline } from './figure-patterns.ts';
import { findJourney } from './find-journey.ts';
import { findSeries, findSteps } from './item-patterns.ts';
import { kineticShot } from './kinetic-shot.ts';
import { planKeyWords } from './plan-key-words.ts';
import { type Item, type ItemShot, type Link, type SceneReading, type Shot, startOf, timeOf } from './shot.ts';

const QUESTION_MARK = 'fluent-emoji-flat:red-question-mark';
const MAX_QUESTION_WORDS = 8;

/** Tried in this order. Each takes the clauses from its first to its last, and leaves the rest to the others. */
const PATTERNS = [findTimeline, findComparison, findRatio, findSteps, findJourney, findSplit, findSeries];

function linkClauses(before: Clause | undefined, clause: Clause): Link | undefined {
  if (!before) return undefined;
  const contrast = clause.markers.find((word) => CONTRAST_WORDS.has(word));
  if (contrast) return { kind: 'plain', label: contrast };
  const effect = clause.markers.find((word) => EFFECT_WORDS.has(word));
  if (effect) return { kind: 'arrow', label: effect };
  if (clause.sentence !== before.sentence) return undefined;
  if (clause.markers.includes('that') || before.markers.some((word) => CAUSE_WORDS.has(word))) return { kind: 'arrow' };
  const cause = clause.markers.find((word) => CAUSE_WORDS.has(word));
  return cause ? { kind: 'plain', label: cause } : undefined;
}

function questionItem(sentence: Clause[]): Item | undefined {
  const clause = sentence.at(-1);
  if (!clause?.tokens[clause.last]?.after.includes('?')) return undefined;
  const first = sentence[0]?.body ?? 0;
  if (clause.last - first >= MAX_QUESTION_WORDS) return undefined;
  const label = `${capitalise(spell(clause.tokens, first, clause.last))}?`;
  const atMs = timeOf(clause, first);
  const topic = sentence
    .flatMap(({ referent, things }) => [referent ?? [], things].flat())
    .find(({ icon, quantity }) => icon && !quantity);
  if (!topic) return { key: 'question', icon: QUESTION_MARK, label, atMs };
  return { key: topic.key, icon: topic.icon, label, atMs, mark: { icon: QUESTION_MARK, atMs } };
}

/** Cuts where no line joins two items, or else shows the item at the cut on both sides of it. */
function cutToFit(items: Item[], capacity: number): Item[][] {
  if (items.length <= capacity) return [items];
  const gap = items.findLastIndex(({ link }, at) => at > 1 && at <= capacity && !link);
  if (gap > 0) return [items.slice(0, gap), ...cutToFit(items.slice(gap), capacity)];
  const [shared, ...rest] = items.slice(capacity - 1);
  const again = shared ? [{ ...shared, link: undefined, atMs: (rest[0]?.atMs ?? 0) - 400 }] : [];
  return [items.slice(0, capacity), ...cutToFit([...again, ...rest], capacity)];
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
  const isWhole = sentence.map(
    (clause, at) => detailed[at]?.length === 1 && detailed[at][0]?.label === labelClause(clause),
  );
  const hasPicture = !detailed.flat().every(isCard);
  return detailed.flatMap((items, at) => {
    if (isWhole[at]) return [items.map((item) => ({ ...item, link: isWhole[at - 1] ? links[at] : undefined }))];
    // A lone word adds nothing to a sentence that has pictures.
    if (items.length === 1 && items.every(isCard) && hasPicture) return [];
    return cutToFit(items, scene.capacity);
  });
}

function isStatement(items: Item[]): boolean {
  return items.every(isCard) && items.some(({ label = '' }) => label.split(' ').length > 2);
}

/** Whether items can join those on the screen and leave all of them large enough. */
function canJoin(shown: Item[], added: Item[], room: number): boolean {
  const all = [...shown, ...added];
  const repeats = added.some(({ icon }) => icon && shown.some((item) => item.icon === icon));

  return !repeats && all.length <= room;
}

/** Statements with no picture fill the frame as large type. */
function asType(shot: ItemShot, scene: SceneReading): Shot[] {
  const { items } = shot;
  const areLooseCards = items.every((item, at) => isCard(item) && (at === 0 || !item.link));
  if (!areLooseCards || (items.length > 1 && !isStatement(items))) return [shot];
  return items.map(({ label = '', atMs }) => kineticShot(label, atMs, scene));
}

function planPlainly(clauses: Clause[], scene: SceneReading): Shot[] {
  const shots: ItemShot[] = [];
  const keyWords: Shot[] = [];
  const room = Math.min(3, scene.capacity);
  for (const number of new Set(clauses.map(({ sentence }) => sentence))) {
    const sentence = clauses.filter((clause) => clause.sentence === number);
    const runs = sentenceRuns(sentence, scene).filter((run) => run.length > 0);
    const spoken = sentence.flatMap(({ tokens, first, last }) => tokens.slice(first, last + 1));
    if (runs.length === 0 && spoken.length > 5) keyWords.push(...planKeyWords(spoken));

    const before = shots.at(-1)?.items ?? [];
    const whole = runs.flat();
    const isQuestion = [...before, ...whole].some(({ label }) => label?.endsWith('?'));
    const isApart =
      isQuestion || isStatement(before) || isStatement(whole) || (before.length > 1 && !canJoin(before, whole, room));
    let open = isApart ? undefined : shots.at(-1);
    for (const run of runs) {
      if (open && canJoin(open.items, run, room)) open.items.push(...run);
      else {
        open = { arrangement: 'chain', items: run };
        shots.push(open);
      }
    }
  }
  return [...shots.flatMap((shot) => asType(shot, scene)), ...keyWords].sort((a, b) => startOf(a) - startOf(b));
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
