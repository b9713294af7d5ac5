/** What JSON would drop, or turn into `{}` or `null`, without a word. */
function isLost(value: unknown): boolean {
  if (typeof value === 'number') return !Number.isFinite(value);
  return ['function', 'symbol', 'bigint'].includes(typeof value) || value instanceof Map || value instanceof Set;
}

/** A Player's `inputProps` as text, so that an equal object in a new render doesn't start the scenes again. */
export function propsText(props: object): string {
  if (typeof props !== 'object' || Array.isArray(props)) {
    throw new TypeError(`The Player's inputProps must be an object, such as { name: 'Ada' }.`);
  }
  return JSON.stringify(props, (key, value: unknown) => {
    if (!isLost(value)) return value;
    throw new TypeError(`The Player's inputProps go to another page as JSON, which can't hold "${key || 'them'}".`);
  });
}
