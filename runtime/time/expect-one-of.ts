/** Throws unless the value is one of the choices, or left out. A misspelt one would pass for the default. */
export function expectOneOf(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new Error(`${name} is ${JSON.stringify(value)}. Use ${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}.`);
}
