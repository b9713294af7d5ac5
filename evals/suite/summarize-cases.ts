import { type Evaluation, type Figures, PART_NAMES, type PartName } from '../../formats/evaluation.ts';
import type { CaseResult, CaseStatus, SuiteResults } from '../../formats/suite-results.ts';
import { sum } from '../score/arithmetic.ts';

export const tenths = (value: number) => Math.round(value * 10) / 10;

const sumOf = <Item>(items: Item[], of: (item: Item) => number) => sum(items.map((item) => of(item)));
const share = (part: number, whole: number) => (whole > 0 ? Number((part / whole).toFixed(3)) : null);

export function byPart(of: (part: PartName) => number): Record<PartName, number> {
  return Object.fromEntries(PART_NAMES.map((part) => [part, of(part)])) as Record<PartName, number>;
}

function pooledFigures(all: Evaluation[]): Figures {
  const total = (of: (figures: Figures) => number) => sumOf(all, ({ figures }) => of(figures));
  const scenes = total((one) => one.scenes);
  const entrances = total((one) => one.entrances);
  const entrancesOnTime = total((one) => one.entrancesOnTime);
  const textOnlyMs = sumOf(all, ({ figures, durationMs }) => figures.textOnlyShare * durationMs);
  return {
    scenes,
    withoutFallbackShare:
      share(
        total((one) => one.withoutFallbackShare * one.scenes),
        scenes,
      ) ?? 0,
    checkErrors: total((one) => one.checkErrors),
    checkWarnings: total((one) => one.checkWarnings),
    textOnlyShare:
      share(
        textOnlyMs,
        sumOf(all, ({ durationMs }) => durationMs),
      ) ?? 0,
    entrances,
    entrancesOnTime,
    entrancesOnTimeShare: share(entrancesOnTime, entrances),
  };
}

const STATUS_ORDER: CaseStatus[] = ['failed', 'awaiting', 'pending', 'scored'];

/** The run's totals, with its cases worst first. Every case is in the means, and one with no score as zero. */
export function summarizeCases(
  cases: CaseResult[],
  notPicked: number,
): Omit<SuiteResults, 'formatVersion' | 'title' | 'agents'> {
  const mean = (of: (one: CaseResult) => number) => tenths(sumOf(cases, of) / cases.length);
  const count = (status: CaseStatus) => cases.filter((one) => one.status === status).length;
  const evaluations = cases.flatMap(({ evaluation }) => evaluation ?? []);
  const costs = evaluations.map(({ cost }) => cost);
  const isPriced = costs.every(({ calls, costUsd }) => calls === 0 || costUsd !== null);
  return {
    score: mean(({ score }) => score),
    parts: byPart((part) => mean(({ parts }) => parts?.[part] ?? 0)),
    counts: {
      scored: count('scored'),
      failed: count('failed'),
      awaiting: count('awaiting'),
      pending: count('pending'),
      notPicked,
    },
    figures: evaluations.length > 0 ? pooledFigures(evaluations) : null,
    cost: {
      calls: sumOf(costs, ({ calls }) => calls),
      tokens: sumOf(costs, ({ tokens }) => tokens),
      estimated: costs.some(({ estimated }) => estimated),
      costUsd: isPriced ? Number(sumOf(costs, ({ costUsd }) => costUsd ?? 0).toFixed(6)) : null,
      repairs: sumOf(costs, ({ repairs }) => repairs),
    },
    cases: cases.toSorted(
      (a, b) => a.score - b.score || STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status),
    ),
  };
}
