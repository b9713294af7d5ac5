/** The part of JSON Schema that controls are made from. */
export interface PropSchema {
  type?: string | string[];
  title?: string;
  description?: string;
  format?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  anyOf?: PropSchema[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  properties?: Record<string, PropSchema>;
  items?: PropSchema;
  prefixItems?: PropSchema[];
  minItems?: number;
  maxItems?: number;
}

export type ControlKind = 'choice' | 'switch' | 'number' | 'color' | 'file' | 'text' | 'object' | 'list' | 'json';

const HEX_COLOR = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
const MEDIA_FILE = /^[^:\n]+\.(png|jpe?g|gif|webp|avif|svg|mp4|webm|mov|mp3|wav|m4a|ogg|glb|gltf)$/i;

/** A nullable field as the field itself, and a union of constants as a choice. */
export function simplified(schema: PropSchema): PropSchema {
  const { anyOf, ...rest } = schema;
  if (Array.isArray(rest.type)) {
    const types = rest.type.filter((type) => type !== 'null');
    if (types.length === 1) return { ...rest, type: types[0] };
  }
  if (!anyOf) return 'const' in schema ? { ...schema, enum: [schema.const] } : schema;
  const options = anyOf.filter(({ type }) => type !== 'null').map(simplified);
  if (options.length === 1) return { ...options[0], ...rest };
  return options.every((option) => option.enum) ? { ...rest, enum: options.flatMap((option) => option.enum) } : schema;
}

/** `sample` is the default, which tells a colour or a file from other text where the schema doesn't. */
export function controlKind(schema: PropSchema, sample: unknown): ControlKind {
  const { type, format } = schema;
  if (schema.enum) return 'choice';
  if (type === 'boolean') return 'switch';
  if (type === 'number' || type === 'integer') return 'number';
  if (type === 'object' && schema.properties) return 'object';
  if (type === 'array' && (schema.items || schema.prefixItems)) return 'list';
  if (type !== 'string') return 'json';
  if (format === 'color' || HEX_COLOR.test(String(sample))) return 'color';
  return format === 'file' || MEDIA_FILE.test(String(sample)) ? 'file' : 'text';
}

/** The ends and step of a slider, if the number has both ends. */
export function rangeOf(schema: PropSchema): { min: number; max: number; step: number } | undefined {
  const low = schema.minimum ?? schema.exclusiveMinimum;
  const high = schema.maximum ?? schema.exclusiveMaximum;
  // zod gives every integer the limits of a safe one.
  if (low === undefined || high === undefined || high - low > 1e9 || high <= low) return undefined;
  const step = schema.multipleOf ?? (schema.type === 'integer' ? 1 : 10 ** Math.floor(Math.log10((high - low) / 50)));
  const isLowOpen = schema.minimum === undefined;
  const min = Number(((isLowOpen ? Math.floor(low / step) + 1 : Math.ceil(low / step - 1e-9)) * step).toPrecision(12));
  return { min, max: schema.maximum ?? high - step, step };
}

/** A value to start a new item or an unset field from. */
export function blankOf(given: PropSchema): unknown {
  const schema = simplified(given);
  if (schema.default !== undefined) return schema.default;
  const { properties = {}, prefixItems, items = {}, minItems = 0 } = schema;
  const blanks: Record<ControlKind, () => unknown> = {
    choice: () => schema.enum?.[0],
    switch: () => false,
    number: () => rangeOf(schema)?.min ?? Math.max(0, schema.minimum ?? (schema.exclusiveMinimum ?? -1) + 1),
    color: () => '#808080',
    file: () => '',
    text: () => '',
    object: () => Object.fromEntries(Object.entries(properties).map(([name, field]) => [name, blankOf(field)])),
    list: () => (prefixItems ?? Array.from({ length: minItems }, () => items)).map(blankOf),
    json: () => null,
  };
  return blanks[controlKind(schema, undefined)]();
}

/** The flag that gives these props, quoted for a POSIX shell. */
export function propsFlag(props: Record<string, unknown>): string {
  return `--props '${JSON.stringify(props).replaceAll("'", '\\u0027')}'`;
}
