const INVISIBLE = /[\p{C}\u2028\u2029]/u;

function stringLiteral(text: string): string {
  if (text.includes('\n') && !INVISIBLE.test(text.replace(/[\n\t]/g, ''))) {
    return `\`${text.replace(/\\|`|\$\{/g, '\\$&')}\``;
  }
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

/** JSON data as a TypeScript expression. Text of several lines stays readable, as a template. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{ ${fields.map(([name, field]) => `${JSON.stringify(name)}: ${literal(field)}`).join(', ')} }`;
}

/** A JSX attribute. Quotes hold only text that JSX would not read as an entity, an escape or white space to fold. */
export function attribute(name: string, value: unknown): string {
  if (value === true) return name;
  if (typeof value === 'string' && !/["&\\]|[^\S ]/.test(value) && !INVISIBLE.test(value)) return `${name}="${value}"`;
  return `${name}={${literal(value)}}`;
}

/** Text as a doc comment that can neither end early nor hold a pragma. */
export function docComment(text: string): string {
  const line = text.replace(/[\s\p{C}]+/gu, ' ').replaceAll('*/', '* /');
  return `/** ${line.replace(/@(?=\S)/g, '@ ').trim()} */`;
}
