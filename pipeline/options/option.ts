import { InputError } from '../../formats/errors.ts';
import { didYouMean } from '../../formats/nearest-name.ts';

/** One option, for the command line and the library alike. */
export interface OptionDefinition<Value> {
  flag: string;
  description: string;
  /** The flag that turns a switch off, where its default may be either. */
  opposite?: { flag: string; description: string };
  /** Completes "expected …". */
  expected: string;
  /** The same for the command line, where it differs. */
  expectedText?: string;
  choices?: readonly string[];
  /** The flag may be given several times, and the values are joined into one list or object. */
  repeats?: boolean;
  /** Turns what was typed into a value for `accepts` to judge. */
  fromText?(text: string): unknown;
  accepts(value: unknown): value is Value;
}

export type OptionSet = Record<string, OptionDefinition<unknown>>;

export type OptionValues<Options extends OptionSet> = {
  [Name in keyof Options]?: Options[Name] extends OptionDefinition<infer Value> ? Value : never;
};

export function badValue(name: string, value: unknown, expected: string, choices: readonly string[] = []): InputError {
  const shown = typeof value === 'string' || value instanceof Object ? JSON.stringify(value) : String(value);
  const hint = typeof value === 'string' ? didYouMean(value, choices) : '';
  return new InputError('bad-option', `${name}: got ${shown}; expected ${expected}.${hint}`);
}

/** The value of a flag as it was typed. */
export function readFlag(option: OptionDefinition<unknown>, text: string): unknown {
  const value = option.fromText ? option.fromText(text) : text;
  if (option.accepts(value)) return value;
  const name = option.flag.match(/--[\w-]+/)?.[0] ?? option.flag;
  throw badValue(name, text, option.expectedText ?? option.expected, option.choices);
}

/** Checks a library call, whose caller may have no type checker. */
export function checkOptions(set: OptionSet, given: object): void {
  for (const [name, value] of Object.entries(given)) {
    const option = Object.hasOwn(set, name) ? set[name] : undefined;
    if (!option) throw new InputError('bad-option', `Unknown option "${name}".${didYouMean(name, Object.keys(set))}`);
    if (value !== undefined && !option.accepts(value)) throw badValue(name, value, option.expected, option.choices);
  }
}
