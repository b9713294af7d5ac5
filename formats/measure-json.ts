import { formatCount, LIMITS } from './limits.ts';

/** How many values there are at every depth, or Infinity if they are nested past the limit. */
export function countValues(data: unknown, depth = 1): number {
  if (typeof data !== 'object' || data === null) return 1;
  if (depth > LIMITS.jsonDepth) return Infinity;
  let count = 1;
  for (const value of Array.isArray(data) ? data : Object.values(data)) {
    count += countValues(value, depth + 1);
    if (count > LIMITS.jsonValues) break;
  }
  return count;
}

/** Why data is too much to look into, as the end of a sentence about it. All that reads data recurses, so this comes first. */
export function whyTooMuch(data: unknown): string | undefined {
  const count = countValues(data);
  if (count === Infinity) return `is nested over ${LIMITS.jsonDepth} levels deep, which is the limit. Flatten it.`;
  if (count <= LIMITS.jsonValues) return undefined;
  return `holds over ${formatCount(LIMITS.jsonValues)} values, which is the limit. Leave some out.`;
}
