import type Anthropic from '@anthropic-ai/sdk';
import type OpenAI from 'openai';

/** Drops the `string` that the SDK adds to its list, so that a retired name is a type error. */
type Listed<Name> = Name extends string ? (string extends Name ? never : Name) : never;

export const DEFAULT_MODELS = {
  anthropic: 'claude-opus-5-5' satisfies Listed<Anthropic.Model>,
  openai: 'gpt-5.6-sol' satisfies OpenAI.ChatModel,
};
