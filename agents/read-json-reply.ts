import { z } from 'zod';
import { checkSchema, formatJsonPath } from '../formats/schema-problems.ts';
import { extractJson } from './models/extract.ts';
import type { JsonSchema } from './models/model.ts';
import { ReplyFormatError } from './models/model-errors.ts';

export function replySchema(schema: z.ZodType): JsonSchema {
  return z.toJSONSchema(schema, { io: 'input' });
}

/** Models write null for a field that they mean to leave out. */
function withoutNulls(data: unknown): unknown {
  return JSON.parse(JSON.stringify(data), (_, value) => value ?? undefined);
}

/** Throws a `ReplyFormatError` that lists every departure from the schema. */
export function readJsonReply<Schema extends z.ZodType>(schema: Schema, reply: string): z.output<Schema> {
  const result = checkSchema(schema, withoutNulls(extractJson(reply)));
  if (result.ok) return result.value;
  throw new ReplyFormatError(
    result.problems.map(({ path, message }) => `${formatJsonPath(path)}: ${message}`).join('\n- '),
  );
}
