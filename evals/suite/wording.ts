import { counted } from '../../formats/counted.ts';
import type { Figures } from '../../formats/evaluation.ts';
import type { CaseChange, CaseStatus, SuiteResults } from '../../formats/suite-results.ts';
import { percent } from '../score/arithmetic.ts';

/** How the terminal and the page both word a run. */
export const STATUS_WORDS: Record<CaseStatus, string> = {
  scored: 'scored',
  failed: 'failed',
  awaiting: 'awaiting replies',
  pending: 'not reached',
};

const percentOrNone = (share: number | null) => (share === null ? 'n/a' : percent(share));
const signed = (points: number) => `${points < 0 ? '−' : '+'}${Math.abs(points).toFixed(1)}`;

export function describeCounts({ counts, cases }: SuiteResults): string {
  const kinds = Object.entries(STATUS_WORDS).flatMap(([status, words]) => {
    const count = counts[status as CaseStatus];
    return count > 0 ? `${count} ${words}` : [];
  });
  const zeros = counts.scored < cases.length ? ' A case with no score counts as zero.' : '';
  const others = counts.notPicked > 0 ? ` ${counts.notPicked} more not picked.` : '';
  return `${counted(cases.length, 'case')}: ${kinds.join(', ')}.${zeros}${others}`;
}

export function describeFigures(figures: Figures): [value: string, name: string][] {
  return [
    [percentOrNone(figures.withoutFallbackShare), 'of scenes without fallback'],
    [String(figures.checkErrors), figures.checkErrors === 1 ? 'check error' : 'check errors'],
    [percentOrNone(figures.textOnlyShare), 'of the time text only'],
    [`${figures.entrancesOnTime} of ${figures.entrances}`, 'entrances within 300 ms'],
  ];
}

export function describeChange({ verdict, before, after, parts }: CaseChange): string {
  if (verdict === 'missing') return 'in the baseline, but no longer in the suite';
  if (before === null || after === null) return 'not in the baseline';
  if (verdict === 'unfinished') return 'not compared';
  const moved = Object.entries(parts).map(([part, points]) => `${part} ${signed(points)}`);
  if (verdict === 'same' && before === after && moved.length === 0) return 'no change';
  return `${verdict === 'same' ? 'within tolerance' : verdict}, ${signed(after - before)} from ${before.toFixed(1)}${moved.length > 0 ? ` (${moved.join(', ')})` : ''}`;
}

export function describeComparison({
  baseline,
  tolerance,
  regressions,
}: NonNullable<SuiteResults['comparison']>): string {
  const against = `against ${baseline}, with a tolerance of ${tolerance} points`;
  if (regressions.length === 0) return `No regression ${against}.`;
  return `${counted(regressions.length, 'regression')} ${against}: ${regressions.join(', ')}.`;
}
