const KINDS = {
  'a number': Number.isFinite,
  'a number above 0': (value: number) => value > 0,
  'a number from 0 up': (value: number) => value >= 0,
};

/** Throws unless the value is of this kind. A NaN that went on into a style would hide an element with no word said. */
export function expectNumber(name: string, value: unknown, kind: keyof typeof KINDS = 'a number'): void {
  if (typeof value === 'number' && KINDS[kind](value)) return;
  throw new Error(`${name} must be ${kind}, but is ${typeof value === 'string' ? `"${value}"` : String(value)}.`);
}
