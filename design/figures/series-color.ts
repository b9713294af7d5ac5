import type { Color } from '../../formats/design/common.ts';

const ROLES = ['primary', 'accent', 'secondary', 'warning', 'negative', 'positive', 'muted'] as const;

/** Colours come round again paler each time. */
export function seriesFade(index: number): number {
  return 1 - 0.6 ** Math.floor(index / ROLES.length);
}

/** The colour of the nth of several things that have none of their own. */
export function seriesColor(index: number): Color {
  return ROLES[index % ROLES.length] ?? 'primary';
}
