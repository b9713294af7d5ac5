import { partKey } from './formula-parts.ts';
import { matchItems } from './match-items.ts';

/** Which parts each part turns into: by their LaTeX, or as a list of numbers from 0 for each part in order. */
export type PartMap = Readonly<Record<string, string | readonly string[]>> | readonly (readonly number[])[];

export interface GlyphRun {
  /** The key of each part, by its number. */
  parts: string[];
  /** With the numbers of the parts that each lies in, innermost first. */
  glyphs: { text: string; parts: number[] }[];
}

export interface GlyphMatch {
  /** For each new glyph, the old one that it comes from. */
  sources: (number | undefined)[];
  /** For each old glyph that does not go on as itself, the new one that it melts into. */
  targets: (number | undefined)[];
}

function mappedPairs(map: PartMap, before: string[], after: string[]): [number, number][] {
  const listed = (parts: string[]) => parts.map((part, index) => `${index} "${part}"`).join(', ') || 'none';
  const find = (part: string | number, parts: string[], which: string) => {
    const found = [...parts.keys()].filter((index) =>
      typeof part === 'number' ? index === part : parts[index] === partKey(part),
    );
    if (found.length > 0) return found;
    throw new Error(
      `A formula's map names the part ${JSON.stringify(part)}, but the parts of the ${which} formula are: ${listed(parts)}. Mark a part with {{ }}.`,
    );
  };
  const entries: [string | number, unknown][] = Array.isArray(map) ? [...map.entries()] : Object.entries(map);
  return entries.flatMap(([from, to]) => {
    const sources = find(from, before, 'old');
    const goals = ([to].flat() as (string | number)[]).flatMap((part) => find(part, after, 'new'));
    return spread(sources, goals);
  });
}

/** Pairs two lists in order, so that every item of each has a partner. */
function spread(from: number[], to: number[]): [number, number][] {
  const count = from.length && to.length ? Math.max(from.length, to.length) : 0;
  const pick = (items: number[], index: number) => items[Math.floor((index * items.length) / count)] ?? 0;
  return Array.from({ length: count }, (_, index) => [pick(from, index), pick(to, index)]);
}

/** Mapped parts come first. Then parts keep their glyphs, and one that is there more or fewer times splits or merges. */
export function matchGlyphs(before: GlyphRun, after: GlyphRun, map: PartMap = []): GlyphMatch {
  const inside = ({ glyphs }: GlyphRun, part: number) =>
    [...glyphs.keys()].filter((index) => glyphs[index]?.parts.includes(part));
  const mapped = mappedPairs(map, before.parts, after.parts).flatMap(([from, to]) =>
    spread(inside(before, from), inside(after, to)),
  );
  const keysOf = ({ parts, glyphs }: GlyphRun, side: 0 | 1) =>
    glyphs.map((glyph, index) =>
      mapped.some((pair) => pair[side] === index)
        ? `mapped ${side} ${index}`
        : `${parts[glyph.parts[0] ?? -1] ?? ''}\n${glyph.text}`,
    );
  const [oldKeys, keys] = [keysOf(before, 0), keysOf(after, 1)];
  // Marked parts and letters are followed wherever they go; a stray sign only while it keeps its order.
  const sources = matchItems(oldKeys, keys, (key) => !key.startsWith('\n') || /^\n\p{L}$/u.test(key));
  for (const [from, to] of mapped) sources[to] ??= from;

  // A sign that is marked on one side only is still that sign.
  const loose = (key = '') => key.replace(/^[^\n]\n/, '\n');
  const twinIn = (others: string[], key: string, isTaken: (index: number) => boolean) => {
    const twins = [...others.keys()].filter(
      (index) => loose(others[index]) === loose(key) && !(key[0] === '\n' && others[index]?.[0] === '\n'),
    );
    return twins.find((index) => !isTaken(index)) ?? twins.at(-1);
  };
  keys.forEach((key, index) => {
    sources[index] ??= twinIn(oldKeys, key, (old) => sources.includes(old));
  });
  const targets = oldKeys.map((key, old) => {
    if (after.glyphs.some((glyph, index) => sources[index] === old && glyph.text === before.glyphs[old]?.text))
      return undefined;
    return mapped.find(([from]) => from === old)?.[1] ?? twinIn(keys, key, () => false);
  });
  return { sources, targets };
}
