import { type Quantity, spell, type Thing } from '../reading/find-things.ts';
import { type Clause, wordBefore } from '../reading/split-clauses.ts';
import { capitalise, labelClause } from '../reading/summarise-clause.ts';
import { colorOf } from '../staging/color-of.ts';
import { clauseItem } from './clause-items.ts';
import { ratioShot } from './ratio-shot.ts';
import { type FixedShot, type Match, type SceneReading, timeOf } from './shot.ts';

interface Reading {
  clause: Clause;
  thing: Thing;
  quantity: Quantity;
}

function quantitiesOf(clauses: Clause[]): Reading[] {
  return clauses.flatMap((clause) =>
    clause.things.flatMap((thing) => (thing.quantity ? [{ clause, thing, quantity: thing.quantity }] : [])),
  );
}

function spanOf(readings: Reading[], shot: FixedShot): Match | undefined {
  const [from, to] = [readings[0]?.clause, readings.at(-1)?.clause];
  return from && to && { from, to, shot };
}

/** Clauses that each have a year, and no figure to plot against it. */
export function findTimeline(clauses: Clause[], scene: SceneReading): Match | undefined {
  const all = quantitiesOf(clauses);
  const years = all.filter(({ quantity }) => quantity.isYear).slice(0, 5);
  const dates = years.map(
    ({ clause, thing, quantity }) => quantity.value * (clause.tokens[thing.last]?.text.startsWith('BC') ? -1 : 1),
  );
  const isInOrder = dates.every((date, at) => date > (dates[at - 1] ?? -Infinity));
  if (years.length < 2 || !isInOrder || new Set(years.map(({ clause }) => clause)).size < years.length)
    return undefined;
  if (findComparison(clauses, scene)) return undefined;
  const events = years.map(({ clause, thing }) => {
    const things = clause.things.filter((other) => other !== thing);
    const body = thing.first <= clause.body + 1 ? thing.last + 1 : clause.body;
    const item = clauseItem({ ...clause, things, body }, scene);
    return {
      year: spell(clause.tokens, thing.first, thing.last),
      note: item?.label,
      icon: item?.icon,
      atMs: timeOf(clause, thing.first),
    };
  });
  return spanOf(years, {
    atMs: events[0]?.atMs ?? 0,
    lastMs: (events.at(-1)?.atMs ?? 0) + 1000,
    name: 'timeline',
    draw: ({ area, cue, id, startMs }) => {
      const nodes = events.map(({ year, note, icon, atMs }, at) => {
        return { id: `event-${at + 1}`, label: year, note, icon, at: cue(at === 0 ? startMs : atMs) };
      });
      return [{ type: 'diagram', id: id('timeline'), ...area, layout: 'timeline', nodes }];
    },
  });
}

/** What a figure is the figure of: the clause's other quantity ("after 10 years"), else its subject. */
function categoryOf({ clause, thing }: Reading, unitBefore: string): { name: string; unit: string } | undefined {
  const other = clause.things.find((candidate) => candidate !== thing && candidate.quantity);
  if (other?.quantity) {
    const unit = other.quantity.label || (other.quantity.isYear ? '' : unitBefore);
    const lead = wordBefore(clause.tokens, other);
    const name = `${lead?.lower === 'after' ? 'After ' : ''}${spell(clause.tokens, other.first, other.last)}`;
    return { name: other.quantity.label ? name : `${name} ${unit}`.trim(), unit };
  }
  const { subject } = clause;
  if (!subject || subject === thing) return undefined;
  return { name: capitalise(spell(clause.tokens, subject.first, subject.last)), unit: '' };
}

/** Figures in one unit, each of something else: a chart. */
export function findComparison(clauses: Clause[], { visual }: SceneReading): Match | undefined {
  const all = quantitiesOf(clauses).filter(
    ({ quantity, thing }) => !quantity.isYear && !quantity.outOf && !thing.isVague,
  );
  const kindOf = ({ quantity: { prefix, suffix, unit } }: Reading) =>
    prefix || suffix === '%' ? prefix + suffix : `${suffix} ${unit}`;
  for (const kind of new Set(all.map(kindOf).reverse())) {
    const readings = all.filter((reading) => kindOf(reading) === kind);
    const first = readings[0];
    if (
      !first ||
      !kind.trim() ||
      readings.length < 2 ||
      new Set(readings.map(({ clause }) => clause)).size < readings.length
    )
      continue;
    // "4 pages a day" and "30 pages an hour" can't share an axis.
    const rates = readings.map(
      ({ quantity }) => /\b(?:an?|per|every|each) (\S+)$/.exec(quantity.label.replace(/\bof .*/, ''))?.[1],
    );
    if (new Set(rates.filter(Boolean)).size > 1) continue;
    let unit = '';
    const data = readings.flatMap((reading) => {
      const category = categoryOf(reading, unit);
      unit = category?.unit ?? '';
      return category
        ? [{ x: category.name, y: reading.quantity.value, atMs: timeOf(reading.clause, reading.thing.first) }]
        : [];
    });
    if (new Set(data.map(({ x }) => x)).size < readings.length) continue;
    const { prefix, suffix, label } = first.quantity;
    const yAxis = {
      prefix: prefix || undefined,
      unit: suffix || undefined,
      label: (suffix === '%' && label ? `% ${label}` : capitalise(label)) || undefined,
    };
    const isCurve = data.length > 2 && /\b(curve|line graph|line chart)\b/i.test(visual);
    return spanOf(readings, {
      atMs: Math.max(timeOf(first.clause, first.clause.first), (data[0]?.atMs ?? 0) - 600),
      lastMs: (data.at(-1)?.atMs ?? 0) + 800,
      name: 'chart',
      chart: isCurve ? 'line' : 'bar',
      draw: ({ area, cue, id, startMs }) => {
        const points = data.map(({ x, y, atMs }, at) => ({
          x,
          y,
          at: cue(at === 0 ? Math.min(atMs, startMs + 400) : atMs),
        }));
        return [
          {
            type: 'chart',
            id: id('chart'),
            ...area,
            kind: isCurve ? 'line' : 'bar',
            yAxis,
            series: [{ data: points }],
          },
        ];
      },
    });
  }
  return undefined;
}

/** "One in twenty": a pictogram. */
export function findRatio(clauses: Clause[]): Match | undefined {
  const reading = quantitiesOf(clauses).find(({ quantity }) => (quantity.outOf ?? Infinity) <= 25);
  if (!reading) return undefined;
  const { clause, thing, quantity } = reading;
  const rest = {
    ...clause,
    body: thing.last + 1,
    subject: undefined,
    things: clause.things.filter(({ first }) => first > thing.last),
  };
  const shot = ratioShot({
    part: quantity.value,
    whole: quantity.outOf ?? 1,
    icon: thing.icon,
    color: colorOf(thing.key),
    heading: capitalise(spell(clause.tokens, thing.first, thing.last)),
    note:
      clause.verb > thing.last && clause.verb === thing.last + 1
        ? labelClause(rest)?.replace(/^./, (letter) => letter.toLowerCase())
        : undefined,
    atMs: timeOf(clause, thing.first),
    noteMs: timeOf(clause, thing.last + 1),
  });
  const before = clause.things.filter(({ last }) => last < thing.first);
  const lead = before.some(({ quantity, isVague }) => quantity && !isVague)
    ? { ...clause, last: thing.first - 1, verb: -1, subject: undefined, things: before }
    : undefined;
  return { from: clause, to: clause, shot, lead };
}
