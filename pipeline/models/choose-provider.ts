import { type Endpoint, type VendorName, variablesOf } from '../../agents/models/vendor.ts';
import { InputError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import { type Environment, noteKeyDestination, readDotEnv } from '../files/dot-env.ts';

export type ProviderName = 'builtin' | 'files' | VendorName;
export type ModelProvider = Endpoint | { name: 'files' } | { name: VendorName; keyless: true };
export type ProviderChoice = ModelProvider | { name: 'builtin' };

export interface ProviderOptions {
  provider?: ProviderName;
  /** The vendor that the project used, which decides between two keys if `model` doesn't. */
  preferred?: VendorName;
  /** The model that was asked for, which decides between two keys. */
  model?: string;
  env: Environment;
  /** Where `.env` is looked for. */
  cwd?: string;
}

const VENDOR_URLS = { anthropic: 'https://api.anthropic.com', openai: 'https://api.openai.com/v1' };

/** Neither value is quoted in an error: a key is often pasted into the wrong one. */
function endpointOf(name: VendorName, key: string | undefined, baseUrl = VENDOR_URLS[name]): Endpoint {
  const variables = variablesOf(name);
  if (key && /[^!-~]/.test(key)) {
    throw new InputError(
      'invalid-key',
      `${variables.key} has a space or a character that no key has. Copy the key again.`,
    );
  }
  const url = URL.canParse(baseUrl) ? new URL(baseUrl) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    const message = `${variables.baseUrl} must be an address that starts with http:// or https://, with no password in it.`;
    throw new InputError('invalid-base-url', message);
  }
  return { name, baseUrl, key: () => key };
}

/** The provider that was named, or the one with a key, or the one with a base URL, or else `builtin`. */
export function chooseProvider(
  { provider, preferred, model, env, cwd = process.cwd() }: ProviderOptions,
  run: Run = {},
): ProviderChoice {
  if (provider === 'builtin' || provider === 'files') return { name: provider };
  const file = readDotEnv(cwd);
  // A variable that is set but empty hides the one in `.env`, which is how to turn that off for one command.
  const read = (variable: string) => (env[variable] ?? file[variable])?.trim() || undefined;
  const keyOf = (name: VendorName) => read(variablesOf(name).key);
  const urlOf = (name: VendorName) => read(variablesOf(name).baseUrl);

  const vendors: VendorName[] = provider ? [provider] : ['anthropic', 'openai'];
  const usable = [...vendors.filter(keyOf), ...vendors.filter(urlOf)];
  const maker = model ? (model.startsWith('claude') ? 'anthropic' : 'openai') : preferred;
  const name = usable.find((vendor) => vendor === maker) ?? usable[0];
  if (!name) {
    if (!provider) return { name: 'builtin' };
    const { key, baseUrl } = variablesOf(provider);
    const message = `--provider ${provider} needs ${key}, or ${baseUrl} for a local server. Set it in the environment or in .env.`;
    throw new InputError('missing-key', message);
  }

  const endpoint = endpointOf(name, keyOf(name), urlOf(name));
  const { key: keyVariable, baseUrl: urlVariable } = variablesOf(name);
  noteKeyDestination(env, { keyVariable, urlVariable, baseUrl: urlOf(name) }, run);
  return endpoint;
}

/** For a prompt when the choice is `builtin`, which can't write a script. */
export function promptNeedsModel(): InputError {
  return new InputError(
    'no-model',
    [
      'A prompt needs a model to write the script. There are three ways on:',
      '  1. Set ANTHROPIC_API_KEY or OPENAI_API_KEY, in the environment or in .env (OPENAI_BASE_URL for a local server).',
      '  2. Add --provider files, and answer the requests with any chat window or coding agent.',
      '  3. Write the narration in a file, and run: scenewright make script.md',
    ].join('\n'),
  );
}
