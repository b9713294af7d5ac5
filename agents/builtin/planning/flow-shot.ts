import { colorOf } from '../staging/color-of.ts';
import { fillTimes, findMentions } from './find-mention.ts';
import { pictureOfText } from './list-shots.ts';
import type { FixedShot, SceneReading } from './shot.ts';

const HOP_MS = 700;

/** A diagram whose nodes come in as they are named, with a token that follows the words. */
export function flowShot(chains: string[][], scene: SceneReading): FixedShot {
  const names = [...new Set(chains.flat())];
  const mentions = findMentions(names, scene);
  const known = mentions.filter((ms) => ms !== undefined);
  const pictures = names.map((name) => pictureOfText(name, scene));
  const isPictured = pictures.filter(Boolean).length * 2 >= names.length;
  const pairs = chains.flatMap((chain) =>
    chain.slice(1).map((to, at) => [names.indexOf(chain[at] ?? to), names.indexOf(to)] as const),
  );
  const hops = pairs.filter(
    ([from, to], at) => from !== to && pairs.findIndex((pair) => pair[0] === from && pair[1] === to) === at,
  );
  const [main = []] = chains;
  const isCycle = chains.length === 1 && names.length > 2 && main[0] === main.at(-1);
  const backMs = scene.tokens.find(
    ({ lemma, startMs }) => /^(back|return)$/.test(lemma) && startMs > (known.at(-1) ?? 0),
  )?.startMs;

  return {
    atMs: known[0] ?? Number.NaN,
    lastMs: (backMs ?? known.at(-1) ?? Number.NaN) + HOP_MS,
    draw(canvas) {
      const { area, cue, id, startMs, endMs } = canvas;
      const times = fillTimes(mentions, canvas);
      const ids = names.map((name) => id(name));
      const nodes = names.map((label, at) => {
        const picture = isPictured ? pictures[at] : undefined;
        return {
          id: ids[at] ?? '',
          label,
          icon: picture?.icon,
          color: colorOf(picture?.key ?? label.toLowerCase()),
          at: cue(times[at] ?? startMs),
        };
      });
      const edges = hops.map(([from, to]) => ({ from: ids[from] ?? '', to: ids[to] ?? '' }));
      const trips = hops.map(([from, to]) => ({
        route: [ids[from] ?? '', ids[to] ?? ''],
        ms: Math.max(times[from] ?? 0, times[to] ?? 0) + (to < from ? 300 + HOP_MS : 300),
        durationMs: HOP_MS,
      }));
      const route = main.map((name) => ids[names.indexOf(name)] ?? '').filter((node, at, all) => node !== all[at - 1]);
      const durationMs = HOP_MS * 0.7 * (route.length - 1);
      let ms = Math.max(startMs, ...trips.map((trip) => trip.ms + HOP_MS));
      if (backMs !== undefined && route.length > 1 && ms < endMs - HOP_MS) {
        ms = Math.max(ms, Math.min(backMs - HOP_MS, endMs - durationMs - 300));
        trips.push({ route: route.toReversed(), ms, durationMs: Math.round(Math.min(durationMs, endMs - ms - 200)) });
        ms += durationMs;
      }
      for (ms += 800; route.length > 1 && ms + durationMs < endMs; ms += durationMs + 1200)
        trips.push({ route, ms, durationMs: Math.round(durationMs) });
      const tokens = trips.map(({ ms, ...trip }) => ({ ...trip, at: cue(ms) }));
      return [{ type: 'diagram', id: id('flow'), ...area, layout: isCycle ? 'cycle' : 'flow', nodes, edges, tokens }];
    },
  };
}
