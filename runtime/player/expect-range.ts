/** A host's code may have no type checker, and a bad number would otherwise fail far away, in another page. */
export function expectRange(name: string, value: number, least = -Infinity, most = Infinity): number {
  if (Number.isFinite(value) && value >= least && value <= most) return value;
  const range = Number.isFinite(least) ? ` from ${least}${Number.isFinite(most) ? ` to ${most}` : ' up'}` : '';
  const given = typeof value === 'string' ? JSON.stringify(value) : value;
  throw new TypeError(`The Player's ${name} must be a number${range}, but is ${given}.`);
}
