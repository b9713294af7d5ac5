import { formatHours, LIMITS } from '../../formats/limits.ts';
import type { OptionDefinition } from './option.ts';

const LONGEST = formatHours(LIMITS.videoMs);

export function textOption(flag: string, description: string, expected: string): OptionDefinition<string> {
  const accepts = (value: unknown): value is string => typeof value === 'string' && value.trim() !== '';
  return { flag, description, expected, accepts };
}

export function switchOption(flag: string, description: string): OptionDefinition<boolean> {
  return { flag, description, expected: 'true or false', accepts: (value) => typeof value === 'boolean' };
}

export function countOption(flag: string, description: string, most = Infinity): OptionDefinition<number> {
  return {
    flag,
    description,
    expected: `a whole number ${most === Infinity ? 'of 1 or more' : `from 1 to ${most}`}`,
    fromText: Number,
    accepts: (value): value is number => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= most,
  };
}

export function choiceOption<const Choice extends string>(
  flag: string,
  description: string,
  choices: readonly Choice[],
): OptionDefinition<Choice> {
  return {
    flag,
    description: `${description}: ${choices.join(', ')}`,
    expected: `${choices.length > 1 ? 'one of ' : ''}${choices.join(', ')}`,
    choices,
    accepts: (value): value is Choice => choices.some((choice) => choice === value),
  };
}

/** Seconds on the command line, where `2.5s` and `1:30` also do; milliseconds in the library. */
export function timeOption(flag: string, description: string, leastMs: 0 | 1): OptionDefinition<number> {
  const least = leastMs === 0 ? 'from 0' : 'above 0 and';
  return {
    flag,
    description,
    expected: `milliseconds, ${least} up to ${LONGEST}`,
    expectedText: `seconds, such as 2.5 or 1:30, ${least} up to ${LONGEST}`,
    fromText(text) {
      const match = /^(?:(\d+):)?(\d+(?:\.\d*)?|\.\d+)s?$/.exec(text.trim());
      return match && Math.round((Number(match[1] ?? 0) * 60 + Number(match[2])) * 1e6) / 1e3;
    },
    accepts: (value): value is number => typeof value === 'number' && value >= leastMs && value <= LIMITS.videoMs,
  };
}
