import type { Color } from '../../formats/design/common.ts';

const ROLES = ['primary', 'accent', 'secondary', 'warning', 'negative', 'positive', 'muted'] as const;

/** The colour of the nth of several things that have none of their own. */
export function seriesColor(index: number): Color {
  return ROLES[index % ROLES.length] ?? 'primary';
}
