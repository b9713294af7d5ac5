import type { z } from 'zod';

export type Shape = z.core.JSONSchema.JSONSchema;

/** `(success)`, for the variant of a union that has `type: 'success'`. */
function tagOf(variant: Shape): string {
  const tag = variant.properties?.type;
  return typeof tag === 'object' && 'const' in tag ? `(${tag.const})` : '';
}

/** A line for each type or value that each field may have, so that a new one is an addition and no change. */
export function listFields(shape: Shape | boolean, path: string): string[] {
  if (typeof shape === 'boolean') return [];
  const { anyOf, oneOf, allOf, properties = {}, additionalProperties = false, items, $ref, type = 'any' } = shape;
  const variants = anyOf ?? oneOf ?? allOf;
  if (variants) return variants.flatMap((variant) => listFields(variant, path + tagOf(variant)));
  const values = shape.enum ?? ('const' in shape ? [shape.const] : undefined);
  return [
    ...(values ? values.map((value) => `${path} = ${JSON.stringify(value)}`) : [`${path}: ${$ref ?? type}`]),
    ...Object.entries(properties).flatMap(([name, field]) =>
      listFields(field, `${path}.${name}${shape.required?.includes(name) ? '' : '?'}`),
    ),
    ...listFields(additionalProperties, `${path}.*`),
    ...[items ?? []].flat().flatMap((item) => listFields(item, `${path}[]`)),
  ];
}
