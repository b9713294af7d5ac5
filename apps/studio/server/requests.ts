import type { Context } from 'hono';
import { z } from 'zod';
import { builtInStyles } from '../../../design/styles/built-in-styles.ts';
import { editSchema } from '../../../formats/edit.ts';
import { InputError } from '../../../formats/errors.ts';
import { formatBytes } from '../../../formats/limits.ts';
import { checkSchema, formatJsonPath } from '../../../formats/schema-problems.ts';
import type { SceneFault } from '../../../formats/stage-protocol.ts';
import { renderOptions } from '../../../pipeline/options/options.ts';
import type { EditRequest, ExportRequest, MakeRequest } from '../api.ts';

const words = z.string().refine((text) => text.trim() !== '', 'expected some words');
const scene = z.int().min(0);

export const makeRequest: z.ZodType<MakeRequest> = z
  .strictObject({
    prompt: words.optional(),
    script: words.optional(),
    scriptName: z.string().optional(),
    style: z.enum([...builtInStyles.keys()]).optional(),
    aspect: z.enum(['16:9', '9:16', '1:1']).optional(),
    voice: words.optional(),
    durationMs: z.number().positive().optional(),
  })
  .refine(({ prompt, script }) => (prompt === undefined) !== (script === undefined), 'expected a prompt or a script');

export const editRequest: z.ZodType<EditRequest> = z.strictObject({
  edit: editSchema,
  versions: z.record(z.string(), z.string()),
  discardCode: z.boolean().optional(),
});

export const exportRequest: z.ZodType<ExportRequest> = z.strictObject({
  format: z.enum(['mp4', 'webm', 'mov', 'gif']),
  fromMs: z.number().min(0).optional(),
  toMs: z.number().positive().optional(),
  size: z
    .strictObject({ width: z.number(), height: z.number() })
    .refine(renderOptions.size.accepts, `expected ${renderOptions.size.expected}`)
    .optional(),
  captions: z.boolean().optional(),
  transparent: z.boolean().optional(),
});

export const propsRequest = z.strictObject({ props: z.record(z.string(), z.unknown()) });

export const faultRequest: z.ZodType<SceneFault> = z.object({
  scene,
  phase: z.enum(['load', 'props', 'play']),
  timeMs: z.number(),
  message: z.string(),
  stack: z.string(),
});

export const emptyRequest = z.strictObject({});

async function* upTo(largestBytes: number, name: string, body: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let bytes = 0;
  for await (const chunk of body) {
    bytes += chunk.length;
    if (bytes > largestBytes) {
      throw new InputError('too-large', `${name} is over ${formatBytes(largestBytes)}. Choose a smaller file.`);
    }
    yield chunk;
  }
  if (bytes === 0) throw new InputError('empty-file', `${name} is empty. Choose another file.`);
}

/** A file that is the request's whole body. Reading its bytes fails if they are none or too many. */
export function sentFile(context: Context, largestBytes: number): { name: string; bytes: AsyncIterable<Uint8Array> } {
  const { body } = context.req.raw;
  const name = context.req.query('name');
  if (!body || !name) throw new InputError('bad-request', "Send the file's bytes, and its name as ?name=.");
  return { name, bytes: upTo(largestBytes, name, body) };
}

/** A form on another site can't send JSON under its own type, so the type is a guard too. */
export async function readBody<Body>(context: Context, schema: z.ZodType<Body>): Promise<Body> {
  if (!/^application\/json\s*(;|$)/i.test(context.req.header('content-type') ?? '')) {
    throw new InputError('bad-content-type', 'Send the body as JSON, with the type application/json.');
  }
  const data: unknown = await context.req.json().catch(() => {
    throw new InputError('bad-request', 'The body is not valid JSON.');
  });
  const result = checkSchema(schema, data);
  if (result.ok) return result.value;
  const problems = result.problems.map(({ path, message }) => `${formatJsonPath(path)}: ${message}`);
  throw new InputError('bad-request', problems.join('\n'));
}
