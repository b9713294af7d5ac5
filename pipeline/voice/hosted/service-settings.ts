import { InputError } from '../../../formats/errors.ts';
import type { Environment } from '../../files/dot-env.ts';

/** A service's key and address. A server of the user's own may need no key. */
export function serviceSettings(env: Environment, keyVariable: string, urlVariable: string) {
  const key = env[keyVariable]?.trim() || undefined;
  const baseUrl = env[urlVariable]?.trim().replace(/\/+$/, '') || undefined;
  if (!key && !baseUrl) {
    throw new InputError(
      'missing-key',
      `This voice needs a key. Set ${keyVariable} in the environment or in .env, or set ${urlVariable} to a server ` +
        'that needs none. `--voice rms` and `--voice espeak` work offline.',
    );
  }
  if (key && /[^\x21-\x7e]/.test(key)) {
    throw new InputError(
      'rejected-key',
      `${keyVariable} holds a space or another character that no key has. Copy the key again.`,
    );
  }
  if (baseUrl && !(/^https?:\/\/[^@]+$/i.test(baseUrl) && URL.canParse(baseUrl))) {
    throw new InputError(
      'bad-setting',
      `${urlVariable} must be an address that starts with http:// or https://, with no password in it.`,
    );
  }
  return { key, baseUrl, keyVariable, urlVariable };
}
