import type { Work } from '../../formats/job-request.ts';
import type { ProgressEvent } from '../../formats/progress.ts';

/** The rough share of a job that is done when a stage begins, and when it ends. */
const SPANS: Record<Work['kind'], Record<string, [from: number, to?: number]>> = {
  render: { bundle: [0.02], record: [0.05, 0.95], join: [0.96] },
  make: {
    writer: [0.02],
    script: [0.05],
    direction: [0.08],
    assets: [0.12],
    scenes: [0.15, 0.4],
    record: [0.4, 0.85],
    join: [0.86],
    sheet: [0.88],
    check: [0.9, 0.99],
  },
};

/** From 0 to under 1. A stage that is not known gives 0. */
export function progressOf(kind: Work['kind'], { stage, done = 0, total }: ProgressEvent & { type: 'stage' }): number {
  const [from, to = from] = SPANS[kind][stage] ?? [0];
  return Math.round((from + (to - from) * (total ? Math.min(1, done / total) : 0)) * 1000) / 1000;
}
