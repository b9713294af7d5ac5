import { distance } from 'fastest-levenshtein';

/** The candidate that is spelled most like the name, ignoring case. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const share = distance(name.toLowerCase(), candidate.toLowerCase()) / Math.max(name.length, candidate.length);
    if (share < least) [nearest, least] = [candidate, share];
  }
  return nearest;
}
