import { InputError } from '../../formats/errors.ts';
import { whyTooMuch } from '../../formats/measure-json.ts';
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
  /** A sentence on why this very text or value was refused, where `expected` would not make that plain. */
  explain?(given: unknown): string | undefined;
}

export type OptionSet = Record<string, OptionDefinition<unknown>>;

export type OptionValues<Options extends OptionSet> = {
  [Name in keyof Options]?: Options[Name] extends OptionDefinition<infer Value> ? Value : never;
};

function show(value: unknown): string {
  if (whyTooMuch(value)) return 'too much to show';
  const text = typeof value === 'string' || value instanceof Object ? JSON.stringify(value) : String(value);
  return text?.length > 200 ? `${text.slice(0, 199)}…` : text;
}

export function badValue(
  name: string,
  value: unknown,
  expected: string,
  { choices = [], explain }: Pick<OptionDefinition<unknown>, 'choices' | 'explain'> = {},
): InputError {
  const cause = explain?.(value);
  const hint = cause ? ` ${cause}` : typeof value === 'string' ? didYouMean(value, choices) : '';
  return new InputError('bad-option', `${name}: got ${show(value)}; expected ${expected}.${hint}`);
}

/** The value of a flag as it was typed. */
export function readFlag(option: OptionDefinition<unknown>, text: string): unknown {
  const value = option.fromText ? option.fromText(text) : text;
  if (option.accepts(value)) return value;
  const name = option.flag.match(/--[\w-]+/)?.[0] ?? option.flag;
  throw badValue(name, text, option.expectedText ?? option.expected, option);
}

/** Checks a library call, whose caller may have no type checker. */
export function checkOptions(set: OptionSet, given: object): void {
  for (const [name, value] of Object.entries(given)) {
    const option = Object.hasOwn(set, name) ? set[name] : undefined;
    if (!option) throw new InputError('bad-option', `Unknown option "${name}".${didYouMean(name, Object.keys(set))}`);
    if (value !== undefined && !option.accepts(value)) throw badValue(name, value, option.expected, option);
  }
}
