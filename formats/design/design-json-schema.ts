import { z } from 'zod';
import { designSchema } from './design.ts';

/** The JSON Schema of a design, as `schema/design.schema.json` holds it. */
export function designJsonSchema(): Record<string, unknown> {
  const schema = z.toJSONSchema(designSchema, {
    io: 'input',
    override({ jsonSchema }) {
      // zod bounds every whole number by what JavaScript can count, which tells an author nothing.
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    },
  });
  return { title: 'Scenewright design', ...schema };
}
