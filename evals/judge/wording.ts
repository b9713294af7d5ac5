import type { Criterion } from '../../formats/judgement.ts';

export const CRITERION_NAMES: Record<Criterion, string> = {
  accuracy: 'accuracy',
  visualRelevance: 'visual relevance',
  logicalFlow: 'logical flow',
  layout: 'layout',
  consistency: 'consistency',
};

/** The `files` provider doesn't know which model answered. */
export function describeJudge(model: string): string {
  return model === 'files' ? 'from replies saved as files' : `by ${model}`;
}
