import { readText } from '../reading/read-narration.ts';
import { thingItem } from './clause-items.ts';
import { type Item, type SceneReading, type Shot, startOf } from './shot.ts';

const JOINED = /\b(joined|connected|linked|arrows?|chain|leads? to)\b/i;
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
  return { arrangement: 'chain', items: items.map((item) => ({ ...item, link: { kind: 'arrow' } })) };
}

/** Opens the scene with what the author described and the narration doesn't show. */
export function addDescribed(shots: Shot[], scene: SceneReading): Shot[] {
  const shown = new Set(shots.flatMap((shot) => ('items' in shot ? shot.items.map(({ icon }) => icon) : [])));
  const described = describedItems(scene).filter(
    ({ icon }, at, all) => !shown.has(icon) && all.findIndex((other) => other.icon === icon) === at,
  );
  const items = described.slice(0, 3).map((item, at) => ({ ...item, atMs: at * 400 }));
  const [first, ...rest] = shots;
  if (items.length === 0) return shots;
  if (
    first &&
    startOf(first) < 1500 &&
    'items' in first &&
    first.arrangement === 'chain' &&
    items.length + first.items.length <= scene.capacity
  ) {
    return [
      {
        ...first,
        items: [...items, ...first.items.map((item, at) => (at === 0 ? { ...item, link: undefined } : item))],
      },
      ...rest,
    ];
  }
  return !first || 'items' in first || startOf(first) > 1200 ? [{ arrangement: 'chain', items }, ...shots] : shots;
}
