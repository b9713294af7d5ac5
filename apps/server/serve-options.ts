import { modelOptions } from '../../pipeline/options/agent-options.ts';
import { FARM_CONCURRENCY } from '../../pipeline/options/farm-options.ts';
import type { OptionDefinition, OptionValues } from '../../pipeline/options/option.ts';
import { choiceOption, countOption, textOption } from '../../pipeline/options/option-kinds.ts';
import { renderOptions } from '../../pipeline/options/options.ts';
import { isAllowance } from '../../service/webhooks/address-rule.ts';
import { portOption } from '../http/port-option.ts';

const UNIT_MS: Record<string, number> = { '': 1000, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

export const SERVE_DEFAULTS = {
  port: 4100,
  host: '127.0.0.1',
  root: 'outputs',
  basePath: '',
  concurrency: 1,
  maxQueue: 100,
  maxBodyBytes: 1_000_000,
  maxDurationMs: 30 * 60_000,
  timeoutMs: 2 * 3_600_000,
  expireMs: 7 * 86_400_000,
  webhookPrefix: 'X-Scenewright',
};

function spanOption(flag: string, description: string, mostDays: number): OptionDefinition<number> {
  return {
    flag,
    description,
    expected: `a time above 0, such as 90s, 30m, 12h or 7d, ${mostDays === Infinity ? 'or never' : `up to ${mostDays}d`}`,
    fromText(text) {
      const [, count, unit = ''] = /^(\d+\.?\d*)([smhd]?)$/.exec(text.trim()) ?? [];
      return text === 'never' ? Infinity : Number(count) * (UNIT_MS[unit] ?? Number.NaN);
    },
    accepts: (value): value is number => typeof value === 'number' && value > 0 && value <= mostDays * 86_400_000,
  };
}

function formOption(flag: string, description: string, expected: string, form: RegExp): OptionDefinition<string> {
  return {
    flag,
    description,
    expected,
    accepts: (value): value is string => typeof value === 'string' && form.test(value),
  };
}

function listOption(flag: string, description: string, expected: string, isGood: (text: string) => boolean) {
  const option: OptionDefinition<string[]> = {
    flag,
    description: `${description}; may be repeated`,
    expected,
    repeats: true,
    fromText: (text) => [text.replace(/\/$/, '')],
    accepts: (value): value is string[] => Array.isArray(value) && value.every(isGood),
  };
  return option;
}

const isOrigin = (text: string) => /^https?:/.test(text) && URL.canParse(text) && new URL(text).origin === text;

export const serveOptions = {
  port: portOption(SERVE_DEFAULTS.port),
  root: textOption('--root <folder>', 'the folder that holds the projects (default: outputs)', 'a folder'),
  data: textOption('--data <folder>', 'where jobs and videos are kept (default: .service in the root)', 'a folder'),
  host: textOption(
    '--host <address>',
    'the address to listen on; all but loopback need SCENEWRIGHT_TOKEN',
    'an address',
  ),
  basePath: formOption(
    '--base-path <path>',
    'put every route under this path',
    'a path, such as /api/render',
    /^\/?([\w~-][\w.~-]*(\/|$))*$/,
  ),
  publicOrigin: {
    flag: '--public-origin <origin>',
    description: 'the server as webhooks should name it, behind a proxy',
    expected: 'an origin with no path, such as https://video.example.com',
    fromText: (text) => text.replace(/\/$/, ''),
    accepts: (value): value is string => typeof value === 'string' && isOrigin(value),
  } satisfies OptionDefinition<string>,
  allowOrigins: listOption(
    '--allow-origin <origin>',
    'let pages from this origin call',
    'an origin, such as http://localhost:3000',
    isOrigin,
  ),
  concurrency: countOption(
    '--concurrency <number>',
    `jobs under way at once (default: 1, or ${FARM_CONCURRENCY} with --redis)`,
  ),
  maxQueue: countOption('--max-queue <number>', 'the most jobs that may be waiting or running (default: 100)'),
  maxBodyBytes: countOption('--max-body <bytes>', 'the largest request (default: 1000000)'),
  maxDurationMs: spanOption('--max-duration <time>', 'the longest video (default: 30m)', 1),
  timeoutMs: spanOption('--timeout <time>', 'how long a job may run (default: 2h)', 20),
  expireMs: spanOption(
    '--expire <time>',
    'how long a finished job and its files are kept, or never (default: 7d)',
    Infinity,
  ),
  allowWebhooks: listOption(
    '--allow-webhook <address>',
    'let webhooks go to this private address, range or host',
    'an address, a range such as 10.0.0.0/8, or a host name, with no port',
    isAllowance,
  ),
  webhookPrefix: formOption(
    '--webhook-prefix <prefix>',
    "of the webhooks' headers (default: X-Scenewright)",
    'the start of a header name, such as X-Acme',
    /^[a-z][a-z\d-]*$/i,
  ),
  ...modelOptions,
  provider: choiceOption('--provider <name>', "who does the agents' work (default: by the keys set)", [
    'builtin',
    'anthropic',
    'openai',
  ]),
  budgetUsd: { ...modelOptions.budgetUsd, description: 'stop a job before it spends more, in US dollars' },
  capture: renderOptions.capture,
  allowHosts: renderOptions.allowHosts,
};

export type ServeOptions = OptionValues<typeof serveOptions>;
