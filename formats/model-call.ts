import { z } from 'zod';
import { formatVersion } from './version.ts';

export const AGENT_NAMES = ['writer', 'director', 'asset-creator', 'designer', 'coder', 'critic'] as const;

export const PROVIDER_NAMES = ['anthropic', 'openai', 'files', 'builtin'] as const;
/** The designer alone, then with the coder, then with the critic too. */
export const QUALITIES = ['draft', 'standard', 'high'] as const;

const count = z.int().min(0);

/** The four counts don't overlap. Thinking counts as output. */
const usageSchema = z.strictObject({
  inputTokens: count,
  /** Input read from the vendor's cache. */
  cachedTokens: count,
  /** Input written to the vendor's cache. */
  cacheWriteTokens: count,
  outputTokens: count,
  /** Some count was guessed from the length of the text. */
  estimated: z.boolean(),
});

/** `calls/NNNN-label.json`: one call that a model began to answer. */
export const modelCallSchema = z.strictObject({
  formatVersion,
  agent: z.enum(AGENT_NAMES),
  label: z.string(),
  model: z.string(),
  /** A hash of the request's content. */
  key: z.string(),
  startedAt: z.string(),
  durationMs: count,
  outcome: z.enum(['done', 'cut', 'refused', 'broken']),
  maxTokens: count,
  usage: usageSchema,
  /** At the prices of the day. Null when the model has none. */
  costUsd: z.number().min(0).nullable(),
  text: z.string(),
});

const usd = z.number().min(0);

/** A price table: US dollars per million tokens, by model name. */
export const pricesSchema = z.record(
  z.string(),
  z.strictObject({ input: usd, output: usd, cached: usd.optional(), cacheWrite: usd.optional() }),
);

const spendingSchema = usageSchema.extend({
  calls: count,
  /** Null when any call's model has no price. */
  costUsd: usd.nullable(),
  /** Summed over calls, which may overlap. */
  durationMs: count,
  /** All four kinds of token, per minute of video. Null until the video has a length. */
  tokensPerMinute: count.nullable(),
});

/** What the project's calls have used, in all runs so far. */
export const accountingSchema = z.strictObject({
  agents: z.array(spendingSchema.extend({ agent: z.enum(AGENT_NAMES), models: z.array(z.string()) })),
  total: spendingSchema,
  /** `reused` counts the requests that were answered from the log. */
  thisRun: z.strictObject({ calls: count, reused: count, costUsd: usd.nullable() }),
});

export type AgentName = (typeof AGENT_NAMES)[number];
export type Quality = (typeof QUALITIES)[number];
export type Usage = z.infer<typeof usageSchema>;
export type ModelCall = z.infer<typeof modelCallSchema>;
export type Prices = z.infer<typeof pricesSchema>;
export type Price = Prices[string];
export type Spending = z.infer<typeof spendingSchema>;
export type Accounting = z.infer<typeof accountingSchema>;
