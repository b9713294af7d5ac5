import type { SceneMetadata } from '../../formats/stage-protocol.ts';
import type { SceneProps } from './find-component.ts';

/** What this needs of a zod schema, so that zod loads only for a scene that imports it. */
interface Schema {
  shape?: object;
  safeParseAsync(value: unknown): Promise<{ data?: SceneProps; error?: { issues: Issue[] } }>;
}

interface Issue {
  path: PropertyKey[];
  message: string;
}

/**
 * A scene's `calculateMetadata` export, which works out its length, size and props before it plays.
 *
 * @example
 * export const calculateMetadata: CalculateMetadataFunction<{ steps: string[] }> = ({ props, fps }) => ({
 *   durationInFrames: props.steps.length * 2 * fps,
 * });
 */
export type CalculateMetadataFunction<Props> = (given: {
  props: Props;
  /** The rate that applies unless the result names another. */
  fps: number;
}) => (SceneMetadata & { props?: Props }) | Promise<SceneMetadata & { props?: Props }>;

export const PROPS_ERROR = 'PropsError';

function fieldName(path: PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return steps.join('').replace(/^\./, '') || 'the props';
}

async function parse(schema: Schema, props: SceneProps): Promise<SceneProps> {
  const { data = {}, error } = await schema.safeParseAsync(props);
  if (!error) return data;
  const lines = error.issues.map(({ path, message }) => `${fieldName(path)}: ${message}`);
  throw Object.assign(new Error(lines.join('\n')), { name: PROPS_ERROR });
}

/** Applies a scene's `defaultProps`, `schema` and `calculateMetadata`. `unknown` are given props that its schema drops. */
export async function resolveProps(
  module: Record<string, unknown>,
  given: SceneProps,
  fps: number,
): Promise<{ props: SceneProps; metadata: SceneMetadata; unknown: string[] }> {
  const { defaultProps, schema, calculateMetadata } = module as {
    defaultProps?: SceneProps;
    schema?: Schema;
    calculateMetadata?: CalculateMetadataFunction<SceneProps>;
  };
  const merged = { ...defaultProps, ...given };
  const props = schema?.safeParseAsync ? await parse(schema, merged) : merged;
  const unknown = Object.keys(given).filter((name) => schema?.shape && !(name in props));
  const calculated = (await calculateMetadata?.({ props, fps })) ?? {};
  const { durationInFrames, width, height } = calculated;
  const metadata = { durationInFrames, width, height, fps: calculated.fps };
  return { props: calculated.props ?? props, metadata, unknown };
}
