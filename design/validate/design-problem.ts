import { nearestName } from '../nearest-name.ts';

export interface DesignProblem {
  /** Such as `elements[2].enter.at`. */
  path: string;
  message: string;
  severity: 'error' | 'warning';
}

export function errorAt(path: string, message: string): DesignProblem {
  return { path, message, severity: 'error' };
}

/** A sentence to end a message with, or nothing when there is no candidate. */
export function suggest(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}
