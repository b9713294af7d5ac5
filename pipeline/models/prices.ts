import { InputError } from '../../formats/errors.ts';
import { type Price, type Prices, pricesSchema, type Usage } from '../../formats/model-call.ts';
import { parseStoredBytes } from '../files/decode-stored.ts';
import { displayPath, statIfPresent } from '../files/paths.ts';
import { readLimited } from '../files/read-limited.ts';

const OPUS = { input: 5, cacheWrite: 6.25, cached: 0.5, output: 25 };

/** List prices. docs/providers.md gives their sources. */
const LIST_PRICES: Prices = {
  'claude-fable-5-1': { input: 10, cacheWrite: 12.5, cached: 0.25, output: 50 },
  'claude-fable-5': { input: 10, cacheWrite: 12.5, cached: 1, output: 50 },
  'claude-opus-5-5': { input: 4, cacheWrite: 5, cached: 0.2, output: 20 },
  'claude-opus-5': OPUS,
  'claude-opus-4-8': OPUS,
  'claude-opus-4-7': OPUS,
  'claude-opus-4-6': OPUS,
  'claude-opus-4-5': OPUS,
  'claude-sonnet-5-5': { input: 2, cacheWrite: 2.5, cached: 0.2, output: 10 },
  'claude-sonnet-4-6': { input: 3, cacheWrite: 3.75, cached: 0.3, output: 15 },
  'claude-haiku-4-5': { input: 1, cacheWrite: 1.25, cached: 0.1, output: 5 },
  'gpt-5.6-sol': { input: 5, cacheWrite: 6.25, cached: 0.5, output: 30 },
};

/** The list prices, with those of the user's file over them. */
export function readPrices(path: string | undefined): Prices {
  if (path === undefined) return LIST_PRICES;
  const file = displayPath(path);
  if (!statIfPresent(path)?.isFile()) {
    throw new InputError('missing-file', `The price table ${file} does not exist. Check the path.`, { file });
  }
  return { ...LIST_PRICES, ...parseStoredBytes(pricesSchema, readLimited(path), file) };
}

/** A dated snapshot costs what its model does. */
export function priceOf(prices: Prices, model: string): Price | undefined {
  const name = [model, model.replace(/-\d{4}-?\d{2}-?\d{2}$/, '')].find((each) => Object.hasOwn(prices, each));
  return name === undefined ? undefined : prices[name];
}

export function costUsd(usage: Usage, { input, output, cached = input, cacheWrite = input }: Price): number {
  const { inputTokens, cachedTokens, cacheWriteTokens, outputTokens } = usage;
  return (inputTokens * input + cachedTokens * cached + cacheWriteTokens * cacheWrite + outputTokens * output) / 1e6;
}

export function formatUsd(usd: number): string {
  return `$${usd.toFixed(usd > 0 && usd < 0.1 ? 4 : 2)}`;
}
