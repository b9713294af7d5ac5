import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../tests/support/model-servers-fixture.ts';
import { chooseProvider, type ProviderOptions } from './choose-provider.ts';

const LOCAL = 'http://127.0.0.1:1/v1';
const both = { ANTHROPIC_API_KEY: 'a', OPENAI_API_KEY: 'o' };

it.each<[ProviderOptions, string]>([
  [{ env: {} }, 'builtin'],
  [{ env: { ANTHROPIC_API_KEY: ' ' } }, 'builtin'],
  [{ env: both }, 'anthropic'],
  [{ env: both, model: 'gpt-5.4' }, 'openai'],
  [{ env: both, provider: 'openai' }, 'openai'],
  [{ env: both, provider: 'files' }, 'files'],
  [{ env: { OPENAI_BASE_URL: LOCAL } }, 'openai'],
  [{ env: { ANTHROPIC_BASE_URL: LOCAL, OPENAI_API_KEY: 'o' } }, 'openai'],
])('%j chooses %s', (options, name) => {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, '.env'));
  expect(chooseProvider({ ...options, cwd }).name).toBe(name);
});

it.each(['utf8', 'utf16le'] as const)(
  'reads a %s .env beneath the environment, and keeps the key to itself',
  (encoding) => {
    const cwd = temporaryFolder();
    writeFileSync(
      join(cwd, '.env'),
      `\uFEFFOPENAI_API_KEY="from-file"\r\n# note\r\nexport OPENAI_BASE_URL=${LOCAL}\r\n`,
      encoding,
    );
    const keyWith = (env: ProviderOptions['env']) => {
      const choice = chooseProvider({ env, cwd });
      expect(choice).toMatchObject({ baseUrl: LOCAL });
      expect(inspect(choice) + JSON.stringify(choice)).not.toContain('from-');
      return 'key' in choice && choice.key();
    };
    expect([keyWith({}), keyWith({ OPENAI_API_KEY: 'from-env' }), keyWith({ OPENAI_API_KEY: '' })]).toEqual([
      'from-file',
      'from-env',
      undefined,
    ]);
    expect(Object.values(process.env).includes('from-file')).toBe(false);
  },
);

it.each([
  [{}, /needs OPENAI_API_KEY/],
  [{ OPENAI_API_KEY: '“secret”' }, /^OPENAI_API_KEY has/],
  [{ OPENAI_BASE_URL: 'secret:11434' }, /^OPENAI_BASE_URL must/],
  [{ OPENAI_BASE_URL: 'http://me:secret@127.0.0.1' }, /^OPENAI_BASE_URL must/],
])('refuses %j without quoting it', (env, message) => {
  const choose = () => chooseProvider({ provider: 'openai', env, cwd: temporaryFolder() });
  expect(choose).toThrow(message);
  expect(choose).not.toThrow(/secret/);
});
