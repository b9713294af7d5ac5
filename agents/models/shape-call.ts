import { extractJson, stripThinking } from './extract.ts';
import { dropStrictNulls, fitSchema } from './fit-schema.ts';
import type { ModelRequest } from './model.ts';
import { ReplyFormatError } from './model-errors.ts';
import type { Endpoint, Feature, VendorCall } from './vendor.ts';

export const SCHEMA_INSTRUCTION = 'Reply with one JSON document, and nothing else. It must match this JSON Schema:';

/** Shorter keys are stand-ins such as `ollama`, which a reply may well contain. */
const SHORTEST_SECRET = 16;

type Call = Omit<VendorCall, 'fetch' | 'signal'>;

/** The request as this server can take it, and the features that it still relies on. */
export function shapeCall(
  request: ModelRequest,
  { name }: Endpoint,
  model: string,
  lacks: ReadonlySet<Feature>,
): { call: Call; sent: Feature[] } {
  const { agent, label, maxTokens } = request;
  const schema = request.schema && !lacks.has('schema') ? fitSchema(request.schema, name) : undefined;
  // The full schema is always shown: the enforced one has no bounds, and local servers don't show theirs to the model.
  const system = request.schema
    ? `${request.system}\n\n${SCHEMA_INSTRUCTION}\n${JSON.stringify(request.schema)}`
    : request.system;
  const messages = request.messages.map((message) =>
    message.images?.length && lacks.has('vision')
      ? { role: message.role, text: `${message.text}\n\n(The images could not be attached. Work from the text.)` }
      : message,
  );
  const used: Record<Feature, boolean> = {
    schema: Boolean(schema),
    vision: messages.some(({ images }) => images?.length),
    'cache-hints': true,
    'stream-options': name === 'openai',
    'max-completion-tokens': name === 'openai',
  };
  const headers = { 'x-scenewright-agent': agent, 'x-scenewright-label': label.replace(/[^ -~]/g, '_') };
  return {
    call: { model, agent, system, messages, schema, maxTokens, lacks: new Set(lacks), headers },
    sent: (Object.keys(used) as Feature[]).filter((feature) => used[feature] && !lacks.has(feature)),
  };
}

/** The reply as the agent should see it. */
export function shapeReply(raw: string, request: ModelRequest, endpoint: Endpoint, call: Call): string {
  const key = endpoint.key() ?? '';
  const text = stripThinking(key.length < SHORTEST_SECRET ? raw : raw.replaceAll(key, '[key]'));
  if (!call.schema || !request.schema || endpoint.name !== 'openai') return text;
  try {
    return JSON.stringify(dropStrictNulls(extractJson(text), request.schema));
  } catch (error) {
    // The agent reads the reply again, and sends the fault back to the model.
    if (error instanceof ReplyFormatError) return text;
    throw error;
  }
}
