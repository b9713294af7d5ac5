import { spell, type Thing } from '../reading/find-things.ts';
import type { Clause } from '../reading/split-clauses.ts';
import { capitalise, isNegated } from '../reading/summarise-clause.ts';
import { STEP_WORDS } from '../reading/word-lists.ts';
import { clauseItem, thingItem } from './clause-items.ts';
import { type Item, type Match, type SceneReading, timeOf } from './shot.ts';

const MAX_STEPS = 4;
const MAX_SERIES = 6;
const MAX_SATELLITES = 4;

/** "First …, then …, finally …": numbered steps. */
export function findSteps(clauses: Clause[], scene: SceneReading): Match | undefined {
  const marked = clauses.filter(({ markers }) => markers.some((word) => STEP_WORDS.has(word))).slice(0, MAX_STEPS);
  const [from] = marked;
  const to = marked.at(-1);
  if (!from || !to || marked.length < 2) return undefined;
  const isNumbered = from.markers.some((word) => word.startsWith('first'));
  const items: Item[] = [];
  for (const clause of marked) {
    const item = clauseItem(clause, scene, items);
    if (!item) return undefined;
    const step = isNumbered ? items.length + 1 : undefined;
    items.push({ ...item, step, atMs: timeOf(clause, clause.first), link: { kind: 'arrow' } });
  }
  return { from, to, shot: { arrangement: 'chain', items } };
}

function areListed({ tokens }: Clause, a: Thing, b: Thing): boolean {
  const between = tokens.slice(a.last + 1, b.first).filter(({ pos, inIdiom }) => pos !== 'determiner' && !inIdiom);
  const words = between.map(({ lower }) => lower).join(' ');
  return /^(and|or)( no)?$/.test(words) || (/^(no)?$/.test(words) && tokens[a.last]?.after === ',');
}

function longestSeries(clause: Clause): Thing[] {
  const runs: Thing[][] = [];
  for (const thing of clause.things) {
    const run = runs.at(-1);
    const last = run?.at(-1);
    if (run && last && areListed(clause, last, thing)) run.push(thing);
    else runs.push([thing]);
  }
  return runs.reduce((best, run) => (run.length > best.length ? run : best), []);
}

/** "Ships carried maps, books and letters": the things side by side, around their subject if it has a picture. */
export function findSeries(clauses: Clause[]): Match | undefined {
  for (const clause of clauses) {
    const series = longestSeries(clause).slice(0, MAX_SERIES);
    const [first] = series;
    if (!first || series.length < 3 || series.some(({ quantity }) => quantity?.isYear)) continue;
    const items = series.map((thing) => thingItem(clause, thing));
    const { tokens } = clause;
    const actor = clause.things.findLast(({ last }) => last < first.first && tokens[last + 1]?.pos === 'verb');
    const subject = clause.subject ?? actor;
    const isDenied = isNegated(clause, clause.body, first.first - 1);
    if (!subject?.icon || subject.last >= first.first || series.length > MAX_SATELLITES) {
      const crossed = isDenied && clause.verb < first.first;
      const set = items.map((item) => ({ ...item, crossed: item.crossed || crossed }));
      return { from: clause, to: clause, shot: { arrangement: 'set', items: set } };
    }
    const start =
      clause.things.find((thing) => thing.last < subject.first && areListed(clause, thing, subject))?.first ??
      subject.first;
    const end = first.first - (tokens[first.first - 1]?.pos === 'determiner' ? 2 : 1);
    const label = capitalise(spell(tokens, start, end - start < 6 ? end : subject.last));
    const hub = { ...thingItem(clause, subject), figure: undefined, label };
    const satellites = items.map((item): Item => ({ ...item, link: { kind: isDenied ? 'denied' : 'arrow' } }));
    return { from: clause, to: clause, shot: { arrangement: 'hub', items: [hub, ...satellites] } };
  }
  return undefined;
}
