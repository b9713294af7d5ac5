import type { Usage } from '../../formats/model-call.ts';
import type { JsonSchema, ModelMessage } from './model.ts';

export type VendorName = 'anthropic' | 'openai';

export interface Endpoint {
  name: VendorName;
  baseUrl: string;
  /** A function, so that printing or storing an endpoint can't reveal the key. */
  key: () => string | undefined;
}

/** What a server may turn out not to have. */
export type Feature = 'schema' | 'vision' | 'stream-options' | 'max-completion-tokens' | 'cache-hints';

export interface VendorCall {
  model: string;
  agent: string;
  system: string;
  messages: ModelMessage[];
  /** Already within the vendor's limits. */
  schema?: JsonSchema;
  maxTokens: number;
  lacks: ReadonlySet<Feature>;
  headers: Record<string, string>;
  fetch: typeof fetch;
  signal: AbortSignal;
}

/** Counts replace earlier ones. A stream that ends with no `stop` was broken. */
export interface VendorEvent {
  text?: string;
  usage?: Partial<Omit<Usage, 'estimated'>>;
  stop?: 'done' | 'cut' | 'refused';
}

/** One streamed call, with no retries. It throws the SDK's errors. */
export type Vendor = (endpoint: Endpoint, call: VendorCall) => AsyncIterable<VendorEvent>;

export function variablesOf(name: VendorName): { key: string; baseUrl: string } {
  return { key: `${name.toUpperCase()}_API_KEY`, baseUrl: `${name.toUpperCase()}_BASE_URL` };
}

/** The SDKs can't be built without a key, so a server that needs none gets a stand-in that is never sent. */
export function clientOptions({ baseUrl, key }: Endpoint, call: VendorCall) {
  return {
    baseURL: baseUrl,
    apiKey: key() ?? 'none',
    defaultHeaders: { ...call.headers, ...(key() ? {} : { authorization: null, 'x-api-key': null }) },
    fetch: call.fetch,
    maxRetries: 0,
    logLevel: 'off' as const,
  };
}
