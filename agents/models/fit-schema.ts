import type { JsonSchema } from './model.ts';
import type { VendorName } from './vendor.ts';

type Counts = Record<'optional' | 'unions' | 'properties' | 'enumValues' | 'characters', number>;

const LIMITS: Record<VendorName, Counts> = {
  // The vendor states the first two. The others only bound the work done here.
  anthropic: { optional: 24, unions: 16, properties: 5000, enumValues: 1000, characters: 120_000 },
  // `optional` is our limit: strict mode has the model write, and the user pay for, a null for every unused field.
  openai: { optional: 100, unions: Number.POSITIVE_INFINITY, properties: 5000, enumValues: 1000, characters: 120_000 },
};
const MAX_DEPTH = 10;
const LARGE_ENUM = { values: 250, characters: 15_000 };
const UNSUPPORTED = ['allOf', 'not', 'if', 'prefixItems', 'patternProperties', 'propertyNames'];

class Unfit extends Error {}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Follows `$ref`. A node that can't be followed allows anything, which no vendor can enforce. */
function resolve(node: unknown, root: JsonSchema, hops = 0): JsonSchema {
  if (!isRecord(node) || hops > MAX_DEPTH) return {};
  const { $ref, ...rest } = node;
  if (typeof $ref !== 'string') return node;
  const [start, ...steps] = $ref.split('/');
  const target = steps.reduce<unknown>((at, step) => (isRecord(at) ? at[step] : undefined), root);
  return start === '#' ? { ...resolve(target, root, hops + 1), ...rest } : {};
}

function variantsOf(node: JsonSchema): unknown[] {
  return listOf(node.anyOf ?? node.oneOf);
}

function literalsOf(node: JsonSchema): unknown[] {
  return 'const' in node ? [node.const] : listOf(node.enum);
}

/**
 * The schema in the vendor's dialect for structured output, or undefined if it can't be said there or is too large.
 * Bounds and patterns are dropped, so the result allows all that the original does.
 */
export function fitSchema(root: JsonSchema, vendor: VendorName): JsonSchema | undefined {
  const used: Counts = { optional: 0, unions: 0, properties: 0, enumValues: 0, characters: 0 };
  const count = (what: keyof Counts, amount = 1) => {
    used[what] += amount;
    if (used[what] > LIMITS[vendor][what]) throw new Unfit();
  };

  function convertObject(node: JsonSchema, depth: number): JsonSchema {
    if (!isRecord(node.properties) || node.additionalProperties) throw new Unfit();
    const required = listOf(node.required);
    const entries = Object.entries(node.properties).map(([name, property]) => {
      count('properties');
      count('characters', name.length);
      const converted = convert(property, depth + 1);
      if (required.includes(name)) return [name, converted];
      count('optional');
      if (vendor === 'anthropic' || allowsNull(property, root)) return [name, converted];
      return [name, { anyOf: [converted, { type: 'null' }] }];
    });
    const properties = Object.fromEntries(entries);
    return {
      properties,
      required: vendor === 'openai' ? Object.keys(properties) : required,
      additionalProperties: false,
    };
  }

  /** A recursive schema ends at the depth limit. */
  function convert(source: unknown, depth: number, unionDepth = 0): JsonSchema {
    const node = resolve(source, root);
    if (Math.max(depth, unionDepth) > MAX_DEPTH || UNSUPPORTED.some((word) => word in node)) throw new Unfit();
    const notes = typeof node.description === 'string' ? { description: node.description } : {};
    const variants = Array.isArray(node.type) ? node.type.map((type) => ({ ...node, type })) : variantsOf(node);
    if (variants.length) {
      count('unions');
      return { ...notes, anyOf: variants.map((variant) => convert(variant, depth, unionDepth + 1)) };
    }
    const { type } = node;
    if (typeof type !== 'string') throw new Unfit();
    if (type === 'object') return { type, ...notes, ...convertObject(node, depth) };
    if (type === 'array') return { type, ...notes, items: convert(node.items, depth + 1) };
    const literals = literalsOf(node);
    if (!literals.length || type === 'null') return { type, ...notes };
    const characters = literals.join('').length;
    if (literals.length > LARGE_ENUM.values && characters > LARGE_ENUM.characters) throw new Unfit();
    count('enumValues', literals.length);
    count('characters', characters);
    return { type, ...notes, enum: literals };
  }

  try {
    return resolve(root, root).type === 'object' ? convert(root, 1) : undefined;
  } catch (error) {
    if (error instanceof Unfit) return undefined;
    throw error;
  }
}

/** The node's alternatives, with unions flattened. */
function leavesOf(source: unknown, root: JsonSchema): JsonSchema[] {
  const node = resolve(source, root);
  const variants = variantsOf(node);
  return variants.length ? variants.flatMap((variant) => leavesOf(variant, root)) : [node];
}

function allowsNull(node: unknown, root: JsonSchema): boolean {
  return leavesOf(node, root).some(({ type }) => [type].flat().includes('null'));
}

function describes({ properties }: JsonSchema, value: Record<string, unknown>, root: JsonSchema): boolean {
  return (
    isRecord(properties) &&
    Object.entries(value).every(([name, field]) => {
      const literals = literalsOf(resolve(properties[name], root));
      return Object.hasOwn(properties, name) && (field === null || !literals.length || literals.includes(field));
    })
  );
}

/** Removes the nulls that strict mode puts for fields left out. `root` is an original schema that fitted. */
export function dropStrictNulls(value: unknown, root: JsonSchema, node: unknown = root): unknown {
  const leaves = leavesOf(node, root);
  if (Array.isArray(value)) {
    const items = { anyOf: leaves.flatMap((leaf) => leaf.items ?? []) };
    return value.map((item) => dropStrictNulls(item, root, items));
  }
  if (!isRecord(value)) return value;
  const shape = leaves.find((leaf) => describes(leaf, value, root)) ?? leaves[0];
  const properties = shape?.properties;
  if (!isRecord(properties)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(
        ([name, field]) =>
          field !== null || listOf(shape?.required).includes(name) || allowsNull(properties[name], root),
      )
      .map(([name, field]) => [name, dropStrictNulls(field, root, properties[name] ?? {})]),
  );
}
