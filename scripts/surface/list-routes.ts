import { z } from 'zod';
import { ROUTES } from '../../apps/server/routes.ts';

type Schema = z.core.JSONSchema._JSONSchema;

/** A line for each type or value that each field may have, so that a new one is an addition and no change. */
function describe(schema: Schema, path: string): string[] {
  if (typeof schema === 'boolean') return [];
  const { anyOf, oneOf, properties = {}, items, type = 'any' } = schema;
  const variants = anyOf ?? oneOf;
  if (variants) return variants.flatMap((variant) => describe(variant, path));
  const values = schema.enum ?? ('const' in schema ? [schema.const] : undefined);
  return [
    ...(values ? values.map((value) => `${path} = ${JSON.stringify(value)}`) : [`${path}: ${type}`]),
    ...Object.entries(properties).flatMap(([name, field]) =>
      describe(field, `${path}.${name}${schema.required?.includes(name) ? '' : '?'}`),
    ),
    ...[items ?? []].flat().flatMap((item) => describe(item, `${path}[]`)),
  ];
}

/** The service's routes, with the fields of their requests and replies. */
export function listRoutes(): string[] {
  return ROUTES.flatMap(({ method, path, name, input, reply }) => {
    const fields = (schema: z.ZodType | undefined, io: 'input' | 'output', label: string) =>
      schema ? describe(z.toJSONSchema(schema, { io, unrepresentable: 'any' }), label) : [];
    const facts = [`operation ${name}`, ...fields(input, 'input', 'request'), ...fields(reply, 'output', 'reply')];
    return facts.map((fact) => `route ${method.toUpperCase()} ${path} ${fact}`);
  });
}
