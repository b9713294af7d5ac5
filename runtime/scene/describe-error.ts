/** React's production build reports errors by number. These are the ones that scenes run into. */
const REACT_ERRORS: Record<string, string> = {
  31: 'An object was rendered as a child. Render one of its fields, or a string made from it.',
  62: 'The style prop must be an object, not a string.',
  130: 'Something rendered as a component is not one. Check its import and its spelling.',
  137: 'A void element such as <img> or <br> was given children.',
  185: 'State is set again on every render, without end. Check the dependencies of the effects.',
  300: 'A component called fewer hooks than before. Move early returns below the hooks.',
  301: 'State is set during rendering, without end. Set it in an effect or derive it.',
  310: 'A component called more hooks than before. Call hooks unconditionally.',
  321: 'A hook was called outside a component.',
};

/** Works on errors from any window, where `instanceof` would not. */
export function describeError(error: unknown): { message: string; stack: string } {
  const { name, message, stack }: Partial<Error> = typeof error === 'object' && error !== null ? error : {};
  const text = message ?? String(error);
  const explained = REACT_ERRORS[/^Minified React error #(\d+)/.exec(text)?.[1] ?? ''];
  return { message: explained ?? (name && name !== 'Error' ? `${name}: ${text}` : text), stack: stack ?? '' };
}
