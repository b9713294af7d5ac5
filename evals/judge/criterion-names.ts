import type { Criterion } from '../../formats/judgement.ts';

export const CRITERION_NAMES: Record<Criterion, string> = {
  accuracy: 'accuracy',
  visualRelevance: 'visual relevance',
  logicalFlow: 'logical flow',
  layout: 'layout',
  consistency: 'consistency',
};
