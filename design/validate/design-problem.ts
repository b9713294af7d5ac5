import { closestName, nearestName } from '../../formats/nearest-name.ts';

export interface DesignProblem {
  /** Such as `elements[2].enter.at`. */
  path: string;
  message: string;
  severity: 'error' | 'warning';
}

export function errorAt(path: string, message: string): DesignProblem {
  return { path, message, severity: 'error' };
}

export function warningAt(path: string, message: string): DesignProblem {
  return { path, message, severity: 'warning' };
}

const MOST_LISTED = 16;

/** A sentence to end a message with: the name that was likely meant, or else all that there are. */
export function suggest(name: string, candidates: Iterable<string>): string {
  const names = [...new Set(candidates)];
  const meant = nearestName(name, names) ?? (names.length > MOST_LISTED ? closestName(name, names) : undefined);
  if (meant !== undefined) return ` Did you mean "${meant}"?`;
  return names.length > 0 ? ` Choose from ${names.map((one) => `"${one}"`).join(', ')}.` : '';
}
