import { type FatalCode, ModelFatalError } from './model-errors.ts';
import type { Failure } from './read-failure.ts';
import { type Endpoint, variablesOf } from './vendor.ts';

export function explainFatal(
  code: Exclude<FatalCode, 'budget-reached' | 'missing-key'>,
  endpoint: Endpoint,
  model: string,
  failure: Failure,
): ModelFatalError {
  const { key, baseUrl } = variablesOf(endpoint.name);
  const { host } = new URL(endpoint.baseUrl);
  const path = endpoint.name === 'openai' ? 'usually ends in /v1' : 'has no /v1 at its end';
  const messages = {
    'key-rejected': endpoint.key()
      ? `${host} rejected the key in ${key}. Correct it in the environment or in .env.`
      : `${host} needs a key. Set ${key} in the environment or in .env.`,
    'no-credit': `The account behind ${key} has no credit left, or has reached its spending limit. Add credit or use another key.`,
    'unknown-model': `${host} has no model "${model}" for you. Name another with --model. If you set ${baseUrl}, check it: it ${path}.`,
    'server-unreachable': `No reply came from ${host}. Check the network; if you set ${baseUrl}, check it and that the server is running.`,
  };
  return new ModelFatalError(code, `${messages[code]} Finished work is kept.\n  Cause: ${failure.message}`);
}
