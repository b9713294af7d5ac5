import type { Evaluation } from '../../formats/evaluation.ts';
import type { Run } from '../../formats/progress.ts';
import { runOperation } from '../../pipeline/operations/run-operation.ts';
import type { OptionValues } from '../../pipeline/options/option.ts';
import { scoreOptions } from './score-options.ts';

export interface EvaluateOptions extends OptionValues<typeof scoreOptions>, Run {
  /** A project folder. */
  input: string;
}

/**
 * Scores a project from 0 to 100 as its files now stand, with no model, and says what to mend.
 *
 * @example
 * const { score, advice } = await evaluate({ input: 'outputs/lesson' });
 */
export function evaluate(options: EvaluateOptions): Promise<Evaluation> {
  return runOperation(scoreOptions, options, async (log) => {
    const { scoreProject } = await import('./score-project.ts');
    return scoreProject(options.input, options, log.run);
  });
}
