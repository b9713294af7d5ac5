import { seededRandom } from '../clock/seeded-random.ts';

/**
 * A number from 0 up to 1 that is always the same for one seed, so it may be called on every render. `null` gives a
 * new one each time.
 *
 * @example
 * const x = random(`star-${index}`) * width;
 */
export function random(seed: string | number | null): number {
  if (seed === null) return Math.random();
  let hash = 0x811c9dc5;
  for (const letter of String(seed)) hash = Math.imul(hash ^ (letter.codePointAt(0) ?? 0), 0x01000193);
  return seededRandom(hash)();
}
