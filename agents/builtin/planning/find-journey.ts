import { facingOf } from '../../../design/icons/facing-of.ts';
import type { Deed } from '../reading/find-deeds.ts';
import { spell, type Thing } from '../reading/find-things.ts';
import type { Clause } from '../reading/split-clauses.ts';
import { capitalise, labelClause } from '../reading/summarise-clause.ts';
import { stageJourney } from '../staging/stage-journey.ts';
import { thingItem } from './clause-items.ts';
import { type FixedShot, type Item, type Journey, type Match, type Move, type SceneReading, timeOf } from './shot.ts';

const MOVING = /^(travel|rise|fall|circle|return)$/;
const MAX_LEGS = 3;

/** The doer and the verb where the places carry their own names, and else the clause, less its pronoun. */
function captionOf({ clause, verb, actor, to, from }: Deed): string | undefined {
  const { tokens, subject } = clause;
  const isObject = clause.things.includes(actor) && actor.first > verb;
  const end = isObject ? actor.last : verb + (/^(back|up|down|out|off)$/.test(tokens[verb + 1]?.lower ?? '') ? 1 : 0);
  const start = subject && end - subject.first < 7 ? subject.first : verb;
  const hasPlace = to.length > 0 || (from?.first ?? 0) > verb;
  const whole = hasPlace ? undefined : labelClause(clause)?.replace(/^(He|She|It|They) /, '');
  return capitalise(whole ?? spell(tokens, start, Math.min(end, clause.last)));
}

function movesOf(deed: Deed): Move[] {
  const { clause, kind, verb } = deed;
  const words = clause.tokens.slice(verb, clause.last + 1).map(({ lower }) => lower);
  const move = { kind, atMs: timeOf(clause, verb), isStraight: words.includes('straight') };
  const stops = deed.to.slice(0, MAX_LEGS).map((thing, at): Move => {
    const lead = clause.tokens.slice(Math.max(verb, thing.first - 2), thing.first);
    const entersIt = lead.some(({ lower }) => lower === 'into' || lower === 'in');
    return { ...move, to: thingItem(clause, thing), entersIt, atMs: at ? timeOf(clause, thing.first - 2) : move.atMs };
  });
  const [first = move, ...rest] = stops;
  const back = clause.tokens.findIndex(({ lower }, at) => lower === 'back' && at > verb + 2 && at <= clause.last);
  const home: Move[] =
    back > (deed.to.at(-1)?.last ?? Infinity) ? [{ kind: 'return', atMs: timeOf(clause, back) }] : [];
  return [{ ...first, caption: captionOf(deed) }, ...rest, ...home];
}

const isOrbit = ({ kind, to }: Deed) => kind === 'circle' && to.length > 0;
const legsOf = ({ kind, to }: Deed) => (/^(travel|rise|fall)$/.test(kind) ? Math.max(1, to.length) : 0);

/** "The tide rises" is no journey: it has no goal, and can't set off by itself. */
function goesSomewhere({ kind, to, from, actor }: Deed): boolean {
  return MOVING.test(kind) && (!/^(rise|fall)$/.test(kind) || to.length > 0 || Boolean(from ?? facingOf(actor.icon)));
}

/** The first run of neighbouring clauses in which one thing does something, and goes somewhere. */
function firstRun(clauses: Clause[], { deeds, capacity }: Pick<SceneReading, 'deeds' | 'capacity'>): Deed[] {
  const runs: Deed[][] = [[]];
  for (const clause of clauses) {
    const deed = deeds.find((one) => one.clause.first === clause.first && one.kind !== 'split');
    const run = runs.at(-1) ?? [];
    const hasFigure = clause.things.some(({ quantity, isVague }) => quantity && !isVague && !quantity.countable);
    if (!deed || hasFigure) runs.push([]);
    else {
      const legs = [...run, deed].reduce((sum, one) => sum + legsOf(one), 0);
      const clashes = [...run, deed].some(isOrbit) && (legs > 0 || (isOrbit(deed) && run.some(isOrbit)));
      const goesOn = run.every(({ actor }) => actor.icon === deed.actor.icon) && legs < Math.max(3, capacity);
      if (goesOn && !clashes) run.push(deed);
      else runs.push([deed]);
    }
  }
  return runs.find((run) => run.some(goesSomewhere)) ?? [];
}

/** One thing's moves, with the clauses that tell of them. */
export function readJourney(clauses: Clause[], scene: Pick<SceneReading, 'deeds' | 'capacity'>) {
  const run = firstRun(clauses, scene);
  const [first, last] = [run[0], run.at(-1)];
  if (!first || !last) return undefined;
  const pictureOf = ({ key, icon, isCrowd }: Thing): Item => ({ key, icon, count: isCrowd ? 7 : undefined, atMs: 0 });
  const leaving = run.find(({ kind }) => MOVING.test(kind));
  const origin = leaving?.from;
  const from =
    origin && (leaving.clause.things.includes(origin) ? thingItem(leaving.clause, origin) : pictureOf(origin));
  const journey: Journey = { actor: pictureOf(first.actor), from, moves: run.flatMap(movesOf) };
  return { journey, from: first.clause, to: last.clause };
}

export function journeyShot(journey: Journey, atMs: number): FixedShot {
  return {
    atMs,
    lastMs: (journey.moves.at(-1)?.atMs ?? 0) + 600,
    name: journey.moves[0]?.caption,
    icons: [journey.actor, journey.from, ...journey.moves.map(({ to }) => to)].map((item) => item?.icon),
    draw: (canvas) => stageJourney(journey, canvas),
  };
}

/** "The moth flies to the lamp, circles and comes back": one picture that does all of it. */
export function findJourney(clauses: Clause[], scene: SceneReading): Match | undefined {
  const found = readJourney(clauses, scene);
  if (!found) return undefined;
  const { from, to, journey } = found;
  // In "no wind, no sail, and the boat drifts home", what is denied comes before the journey.
  const before = from.things.filter(({ last }) => last < (from.subject?.first ?? 0));
  const last = before.at(-1)?.last;
  const hasLead = last !== undefined && before.some((thing) => thing.icon && thingItem(from, thing).crossed);
  const lead = hasLead ? { ...from, last, verb: -1, subject: undefined, things: before } : undefined;
  return { from, to, lead, shot: journeyShot(journey, timeOf(from, (lead && from.subject?.first) ?? from.first)) };
}
