import { transformJSONSchema } from '@anthropic-ai/sdk/lib/transform-json-schema';
import { toStrictJsonSchema } from 'openai/lib/transform';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { designSchema } from '../../formats/design/design.ts';
import { dropStrictNulls, fitSchema } from './fit-schema.ts';

const json = (schema: z.ZodType) => z.toJSONSchema(schema, { io: 'input', reused: 'ref' });
const fields = (count: number, field: () => z.ZodType) =>
  json(z.object(Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}`, field()]))));
const nested = (depth: number): z.ZodType => (depth ? z.object({ a: nested(depth - 1) }) : z.string());
const note = z.string().min(1).optional();
const plan = z.strictObject({
  title: z.string().max(9).describe('Short.'),
  owner: z.string().nullable().optional(),
  steps: z.array(
    z.discriminatedUnion('kind', [
      z.strictObject({ kind: z.literal('say'), note }),
      z.strictObject({ kind: z.literal('wait'), note: z.string().nullable() }),
    ]),
  ),
});

it("gives schemas that each SDK's own strict conversion accepts and need not mend", () => {
  const openai = fitSchema(json(plan), 'openai') ?? {};
  expect(toStrictJsonSchema(structuredClone(openai))).toEqual(openai);
  expect(openai.required).toEqual(['title', 'owner', 'steps']);

  const anthropic = fitSchema(json(plan), 'anthropic') ?? {};
  expect(anthropic.required).toEqual(['title', 'steps']);
  expect(JSON.stringify(anthropic)).not.toMatch(/oneOf|\$ref|\$schema|m..Length/);
  // The SDK moves each keyword that the API lacks into a description.
  expect(JSON.stringify(transformJSONSchema(anthropic)).match(/"description":"[^"]*"/g)).toEqual([
    '"description":"Short."',
  ]);
});

it.each([
  ['anthropic', 24, (n: number) => fields(n, () => z.string().optional())],
  ['anthropic', 16, (n: number) => fields(n, () => z.string().nullable())],
  ['openai', 100, (n: number) => fields(n, () => z.string().optional())],
  ['openai', 500, (n: number) => fields(n, () => z.enum(['a', 'b']))],
  ['openai', 5000, (n: number) => fields(n, () => z.string())],
  ['openai', 9, (n: number) => json(nested(n))],
] as const)('%s fits up to %i and no more', (vendor, limit, make) => {
  expect(fitSchema(make(limit), vendor)).toBeDefined();
  expect(fitSchema(make(limit + 1), vendor)).toBeUndefined();
});

const tree: z.ZodType = z.object({ children: z.array(z.lazy(() => tree)) });

it.each([
  ['the design', designSchema],
  ['recursion', tree],
  ['a record', z.object({ a: z.record(z.string(), z.number()) })],
  ['a tuple', z.object({ a: z.tuple([z.number(), z.string()]) })],
  ['any value', z.object({ a: z.unknown() })],
  ['a list at the root', z.array(z.string())],
])('leaves %s to plain JSON', (_, schema) => {
  expect([fitSchema(json(schema), 'anthropic'), fitSchema(json(schema), 'openai')]).toEqual([undefined, undefined]);
});

it('drops only the nulls that stand for a missing field', () => {
  const steps = [
    { kind: 'say', note: null },
    { kind: 'wait', note: null },
  ];
  expect(plan.parse(dropStrictNulls({ title: 'A', owner: null, steps }, json(plan)))).toEqual({
    title: 'A',
    owner: null,
    steps: [{ kind: 'say' }, { kind: 'wait', note: null }],
  });
});
