import { chooseProvider } from '../../../pipeline/models/choose-provider.ts';
import { toProblem } from './to-problem.ts';

/** Why `what`, such as "A prompt", can't be done for lack of a model. Undefined if there is one. */
export function whyNoModel(what: string): string | undefined {
  try {
    if (chooseProvider({ env: process.env }).name !== 'builtin') return undefined;
    return `${what} needs a model. Put ANTHROPIC_API_KEY or OPENAI_API_KEY in .env, in the folder where the studio was started, and load this page again.`;
  } catch (error) {
    return toProblem(error).message;
  }
}
