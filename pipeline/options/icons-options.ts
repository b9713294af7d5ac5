import type { OptionDefinition } from './option.ts';

const limit: OptionDefinition<number> = {
  flag: '--limit <number>',
  description: 'the most matches to list (default: 12)',
  expected: 'a whole number of 1 or more',
  fromText: Number,
  accepts: (value): value is number => typeof value === 'number' && Number.isInteger(value) && value >= 1,
};

export const iconsOptions = { limit };
