import { join, resolve } from 'node:path';
import { InputError } from '../../formats/errors.ts';
import { readEnvironment } from '../../pipeline/files/dot-env.ts';
import { missingFile } from '../../pipeline/files/missing-file.ts';
import { statIfPresent } from '../../pipeline/files/paths.ts';
import { chooseProvider } from '../../pipeline/models/choose-provider.ts';
import { readPrices } from '../../pipeline/models/prices.ts';
import type { WorkSettings } from '../../service/jobs/admit.ts';
import { isLoopback } from '../http/is-loopback.ts';
import { SERVE_DEFAULTS, type ServeOptions } from './serve-options.ts';

export type ServerSettings = ReturnType<typeof resolveSettings>;

/** It is never a flag, since other users of a machine can read those. */
function readToken(host: string): string | undefined {
  const token = readEnvironment().SCENEWRIGHT_TOKEN?.trim() || undefined;
  if (token && /[^!-~]/.test(token)) {
    throw new InputError('bad-token', 'SCENEWRIGHT_TOKEN may have only ASCII letters, digits and punctuation.');
  }
  if (token || isLoopback(host)) return token;
  throw new InputError(
    'token-needed',
    `Other machines could reach ${host}, so the server needs a token. Set SCENEWRIGHT_TOKEN to a long random text, ` +
      'in the environment or in .env.',
  );
}

export function resolveSettings(options: ServeOptions) {
  const given: ServeOptions = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const all = { ...SERVE_DEFAULTS, ...given };
  const root = resolve(all.root);
  const found = statIfPresent(root);
  if (!found && given.root) throw missingFile(given.root);
  if (found && !found.isDirectory()) throw new InputError('bad-option', `--root ${all.root} is not a folder.`);
  const { provider, model, agentModels, quality, strict, budgetUsd, prices, maxDurationMs, allowHosts, capture } = all;
  // A missing key or price table should stop the server now, and not each job later.
  chooseProvider({ provider, model, env: process.env });
  readPrices(prices);
  const models = { provider, model, agentModels, quality, strict, budgetUsd, prices };
  const work: WorkSettings = { root, maxDurationMs, models, allowHosts, capture };
  const host = all.host.replace(/^\[(.*)\]$/, '$1');
  const basePath = `/${all.basePath}`.replace(/^\/+/, '/').replace(/\/$/, '');
  return {
    ...all,
    root,
    work,
    host,
    basePath,
    data: resolve(all.data ?? join(root, '.service')),
    token: readToken(host),
    webhookPrefix: all.webhookPrefix.replace(/-$/, ''),
    allowWebhooks: all.allowWebhooks ?? [],
    videoPath: (id: string, extension = 'mp4') => `${basePath}/videos/${id}.${extension}`,
  };
}
