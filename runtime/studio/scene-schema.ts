import type { OverlayEvent } from '../../formats/studio-protocol.ts';

type JsonSchema = Record<string, unknown>;
type PropsEvent = Extract<OverlayEvent, { type: 'props' }>;

interface PropExports {
  defaultProps?: object;
  schema?: { toJSONSchema?(options: { io: 'input'; unrepresentable: 'any' }): JsonSchema };
}

function schemaOfValue(value: unknown): JsonSchema {
  if (Array.isArray(value)) return { type: 'array', items: schemaOfValue(value[0] ?? '') };
  if (value === null) return {};
  if (typeof value !== 'object') return { type: typeof value };
  const fields = Object.entries(value).map(([name, field]) => [name, schemaOfValue(field)]);
  return { type: 'object', properties: Object.fromEntries(fields) };
}

/** Functions and the like can't be posted, and no control could set them. */
function asJson(value: object): Record<string, unknown> {
  try {
    return JSON.parse(JSON.stringify(value));
  } catch {
    return {};
  }
}

/** What the controls are made from: a scene's zod schema, or else the shape of its `defaultProps`. */
export function propsOfScene({ schema, defaultProps }: PropExports): Pick<PropsEvent, 'schema' | 'defaults'> {
  const defaults = asJson(defaultProps ?? {});
  const declared = schema?.toJSONSchema?.({ io: 'input', unrepresentable: 'any' });
  return { defaults, schema: declared ? asJson(declared) : defaultProps && schemaOfValue(defaults) };
}
