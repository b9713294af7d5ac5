import type { Clause } from '../reading/split-clauses.ts';
import { capitalise, labelClause } from '../reading/summarise-clause.ts';
import { thingItem } from './clause-items.ts';
import { type Item, type Match, type SceneReading, type Shot, startOf, timeOf } from './shot.ts';

/** Has each picture do what the narration says of it while it is on screen. */
export function addDeeds(shots: Shot[], { deeds }: SceneReading): Shot[] {
  return shots.map((shot, at) => {
    if (!('items' in shot)) return shot;
    const next = shots[at + 1];
    const items = shot.items.map((item, index) => {
      const twin = shot.items.slice(index + 1).find(({ icon }) => icon === item.icon);
      const untilMs = twin?.atMs ?? (next ? startOf(next) : Infinity);
      const fromMs = shot.items.findIndex(({ icon }) => icon === item.icon) < index ? item.atMs : startOf(shot);
      const moves = deeds
        .filter(({ actor }) => actor.icon === item.icon && !item.figure && !item.crossed)
        .map(({ kind, clause, verb }) => ({ kind, atMs: timeOf(clause, verb) }))
        .filter(({ atMs }) => atMs >= fromMs && atMs < untilMs);
      return { ...item, moves };
    });
    return { ...shot, items };
  });
}

/** "The cell divides": the parts, or two more of it, come out of the whole. */
export function findSplit(clauses: Clause[], { deeds }: SceneReading): Match | undefined {
  const deed = deeds.find(
    ({ kind, clause }) => kind === 'split' && clauses.some(({ first }) => first === clause.first),
  );
  if (!deed) return undefined;
  const { clause, actor, verb, to } = deed;
  const atMs = timeOf(clause, verb);
  const { key, icon } = actor;
  const copies = clause.things.find(({ first, quantity }) => first > verb && quantity)?.quantity?.value ?? 2;
  if (to.length < 2 && copies !== 2 && copies !== 3) return undefined;
  const parts: Item[] =
    to.length > 1
      ? to.map((thing) => thingItem(clause, thing))
      : Array.from({ length: copies }, () => ({ key, icon, atMs }));
  const label = to.length > 1 ? capitalise(key) : labelClause(clause);
  const whole = { key, icon, label, atMs: timeOf(clause, clause.first) };
  const items = [whole, ...parts.map((part): Item => ({ ...part, link: { kind: 'arrow', emits: true } }))];
  return { from: clause, to: clause, shot: { arrangement: 'hub', items } };
}
