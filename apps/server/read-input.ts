import type { Context } from 'hono';
import { InputError } from '../../formats/errors.ts';
import { checkSchema, formatJsonPath } from '../../formats/schema-problems.ts';
import type { Route } from './route.ts';

/** Deeper JSON would overflow the stack of whatever walks it later. */
const MOST_DEPTH = 64;
const MOST_PROBLEMS = 10;
/** A client that is still sending can't read a refusal, so this much more is read and dropped first. */
const MOST_DROPPED_BYTES = 64_000_000;

async function readBody(request: Request, maxBytes: number): Promise<string> {
  const tooLarge = () => new InputError('body-too-large', `The body is over this server's limit of ${maxBytes} bytes.`);
  if (Number(request.headers.get('content-length')) > maxBytes + MOST_DROPPED_BYTES) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  while (reader && size <= maxBytes + MOST_DROPPED_BYTES) {
    const { value } = await reader.read().catch(() => {
      throw new InputError('bad-request', 'The body was cut short.');
    });
    if (!value) break;
    size += value.length;
    if (size <= maxBytes) chunks.push(value);
  }
  if (size > maxBytes) throw tooLarge();
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks));
  } catch {
    throw new InputError('bad-request', 'The body is not UTF-8 text.');
  }
}

function isTooDeep(value: unknown, depth = 0): boolean {
  return (
    value instanceof Object && (depth > MOST_DEPTH || Object.values(value).some((inner) => isTooDeep(inner, depth + 1)))
  );
}

function parseJson(text: string): unknown {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw new InputError(
      'bad-request',
      `The body is ${text.trim() ? 'not valid JSON' : 'empty'}; expected a JSON object.`,
    );
  }
  if (isTooDeep(data)) throw new InputError('bad-request', `The body is nested more than ${MOST_DEPTH} levels deep.`);
  return data;
}

/** A request's body or query, as its route's schema has it. */
export async function readInput(
  { method, input }: Route,
  context: Context,
  maxBytes: number,
): Promise<Record<string, unknown>> {
  if (!input) return {};
  const data = method === 'get' ? { ...context.req.query() } : parseJson(await readBody(context.req.raw, maxBytes));
  const result = checkSchema(input, data);
  if (result.ok) return result.value;
  const problems = result.problems
    .slice(0, MOST_PROBLEMS)
    .map(({ path, message }) => `${formatJsonPath(path)}: ${message}`);
  throw new InputError('bad-request', problems.join('\n'));
}
