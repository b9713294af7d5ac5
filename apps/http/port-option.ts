import type { OptionDefinition } from '../../pipeline/options/option.ts';

export function portOption(fallback: number | string): OptionDefinition<number> {
  return {
    flag: '--port <number>',
    description: `the port to listen on, or 0 for any free one (default: ${fallback})`,
    expected: 'a whole number from 0 to 65535',
    fromText: (text) => (/^\d+$/.test(text.trim()) ? Number(text) : undefined),
    accepts: (value): value is number => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= 65_535,
  };
}
