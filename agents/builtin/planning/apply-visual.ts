import { findDeeds } from '../reading/find-deeds.ts';
import { readText } from '../reading/read-narration.ts';
import { thingItem } from './clause-items.ts';
import { journeyShot, readJourney } from './find-journey.ts';
import type { Item, SceneReading, Shot } from './shot.ts';
import { trendShot } from './trend-shot.ts';

const JOINED = /\b(joined|connected|linked|arrows?|chain|leads? to)\b/i;
/** In "a tent in the rain", the rain is no second thing. */
const WEATHER = /^(snow|rain|sun|sunshine|wind|storm|fog|night)$/;
const CHART_WORDS = /^(curve|graph|chart|line|arrow|diagram)$/;

/** The things in the author's description of the picture, with no labels, as the description is never shown. */
function describedItems({ visual, lexicon }: SceneReading): Item[] {
  return readText(visual, lexicon).flatMap((clause) =>
    clause.things.flatMap((thing): Item[] => {
      if (!thing.icon || CHART_WORDS.test(thing.key) || thingItem(clause, thing).crossed) return [];
      const isGoal = clause.tokens
        .slice(Math.max(0, thing.first - 2), thing.first)
        .some(({ lower }) => /^(in|on)?to$/.test(lower));
      return [{ key: thing.key, icon: thing.icon, atMs: 0, link: isGoal ? { kind: 'arrow' } : undefined }];
    }),
  );
}

/** "A, B and C, joined by …": those of them that are spoken, in a chain, each on its word. */
export function joinedShot(scene: SceneReading): Shot | undefined {
  if (!JOINED.test(scene.visual)) return undefined;
  const spoken = scene.clauses.flatMap((clause) => clause.things.map((thing) => thingItem(clause, thing)));
  const items = spoken.filter(
    ({ key }, at) => scene.wanted.has(key) && spoken.findIndex((other) => other.key === key) === at,
  );
  if (items.length < 2 || items.length > 4) return undefined;
  return { arrangement: 'chain', items: items.map((item) => ({ ...item, link: { kind: 'arrow', flows: true } })) };
}

/** Whether the description names anything that can be drawn. */
export function namesPicture(scene: SceneReading): boolean {
  return describedItems(scene).length > 0 || trendShot(scene.visual) !== undefined;
}

function iconsOf(shot: Shot): (string | undefined)[] {
  return 'items' in shot ? shot.items.map(({ icon }) => icon) : (shot.icons ?? []);
}

/** What the author described and the other shots don't show. */
export function describedShot(shots: Shot[], scene: SceneReading): Shot | undefined {
  const hasLineChart = shots.some((shot) => 'chart' in shot && shot.chart === 'line');
  const trend = hasLineChart ? undefined : trendShot(scene.visual);
  if (trend) return trend;
  const shown = new Set(shots.flatMap(iconsOf));
  const described = describedItems(scene).filter(
    ({ icon }, at, all) => !shown.has(icon) && all.findIndex((other) => other.icon === icon) === at,
  );
  if (described.length === 0) return undefined;

  const clauses = readText(scene.visual, scene.lexicon);
  const deeds = findDeeds(clauses);
  const { actor, from, moves = [] } = readJourney(clauses, { deeds, capacity: 3 })?.journey ?? {};
  const unnamed = (place?: Item) => (place?.icon ? { ...place, label: undefined } : undefined);
  if (actor) {
    const timed = moves.map((move, at) => ({
      ...move,
      caption: undefined,
      to: unnamed(move.to),
      atMs: 700 + at * 1500,
    }));
    return journeyShot({ actor, from: unnamed(from), moves: timed }, 0);
  }
  const [main, weather] = described;
  if (main && weather?.icon && described.length === 2 && WEATHER.test(weather.key))
    return { arrangement: 'chain', items: [{ ...main, mark: { icon: weather.icon, atMs: 400 } }] };
  const items = described.slice(0, 3).map((item, at) => ({
    ...item,
    atMs: at * 400,
    moves: deeds.filter((deed) => deed.actor.icon === item.icon).map(({ kind }) => ({ kind, atMs: 1200 })),
  }));
  return { arrangement: 'chain', items };
}
