import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { anthropicWire } from './model-servers-anthropic.ts';
import { openaiWire } from './model-servers-openai.ts';

export type Vendor = 'anthropic' | 'openai';

/** A request in terms that both vendors share. */
export interface Conversation {
  model: string;
  system: string;
  messages: { role: string; text: string; images: Buffer[] }[];
  /** The schema sent for structured output. */
  schema?: Record<string, unknown>;
  maxTokens?: number;
}

export interface SeenRequest extends Conversation {
  /** Counts from 0. */
  index: number;
  agent: string;
  label: string;
  headers: IncomingHttpHeaders;
  body: Record<string, unknown>;
}

export interface StreamedAnswer {
  text: string;
  /** Sent apart from the text, as the vendor does. */
  thinking?: string;
  stop?: 'done' | 'cut' | 'refusal';
  /** `input` leaves out the cached tokens. Null sends no figures. */
  usage?: { input: number; output: number; cached?: number; cacheWrite?: number } | null;
  /** Halfway through: drop the connection, end as if finished, go silent, send an error event, or send no JSON. */
  fault?: 'drop' | 'end' | 'stall' | 'error' | 'garbage';
}

export interface HttpFault {
  status: number;
  message?: string;
  type?: string;
  code?: string;
  headers?: Record<string, string>;
  /** In place of the vendor's error format. */
  body?: unknown;
}

export type Answer = string | StreamedAnswer | HttpFault | { hang: true };

export interface Wire {
  basePath: string;
  path: string;
  read(body: unknown): Conversation;
  /** The server-sent events of a whole reply. */
  events(answer: StreamedAnswer, body: unknown): string[];
  errorEvent: string;
  errorBody(fault: HttpFault): unknown;
}

export interface ModelServer {
  baseUrl: string;
  key: string;
  /** The two variables that point Scenewright at this server. */
  env: Record<string, string>;
  requests: SeenRequest[];
  /** Rejects with whatever the script threw, so that an assertion in it fails the test. */
  close(): Promise<void>;
}

/** The environment for a child process, without this machine's model keys and addresses. */
export function withoutModelEnv(env: NodeJS.ProcessEnv = process.env): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^(ANTHROPIC|OPENAI|ELEVENLABS)_/i.test(name)));
}

/** A cut reply has used its whole limit, unless the script says otherwise. */
function completed(answer: Answer, { maxTokens = 0 }: SeenRequest): Exclude<Answer, string> {
  if (typeof answer === 'string') return { text: answer };
  return 'stop' in answer && answer.stop === 'cut' ? { usage: { input: 100, output: maxTokens }, ...answer } : answer;
}

function send(wire: Wire, answer: Exclude<Answer, string>, body: unknown, response: ServerResponse): void {
  if ('hang' in answer) return;
  if ('status' in answer) {
    response.writeHead(answer.status, { 'content-type': 'application/json', ...answer.headers });
    response.end(JSON.stringify(answer.body ?? wire.errorBody(answer)));
    return;
  }
  const events = wire.events(answer, body);
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  const half = events.slice(0, Math.max(2, Math.floor(events.length / 2) - 1)).join('');
  if (answer.fault === 'drop') response.write(half, () => response.destroy());
  else if (answer.fault === 'stall') response.write(half);
  else if (answer.fault === 'end') response.end(half);
  else if (answer.fault === 'error') response.end(half + wire.errorEvent);
  else if (answer.fault === 'garbage') response.end(`${half}event: content_block_delta\ndata: {"oops\n\n`);
  else response.end(events.join(''));
}

/**
 * A loopback server that speaks a vendor's streaming format.
 *
 * @example
 * const server = await startModelServer('anthropic', ({ agent }) => (agent === 'writer' ? '# Bees' : { status: 529 }));
 */
export async function startModelServer(
  vendor: Vendor,
  script: (request: SeenRequest) => Answer | Promise<Answer>,
): Promise<ModelServer> {
  const wire = vendor === 'anthropic' ? anthropicWire : openaiWire;
  const requests: SeenRequest[] = [];
  const failures: unknown[] = [];
  const server = createServer(async (incoming, response) => {
    if (incoming.url !== wire.basePath + wire.path) return void response.writeHead(404).end('404 page not found');
    const body = (await json(incoming).catch(() => undefined)) as Record<string, unknown> | undefined;
    if (!body) return void response.destroy();
    try {
      const { headers } = incoming;
      const [agent, label] = [String(headers['x-scenewright-agent']), String(headers['x-scenewright-label'])];
      const request = { ...wire.read(body), index: requests.length, agent, label, headers, body };
      requests.push(request);
      send(wire, completed(await script(request), request), body, response);
    } catch (error) {
      failures.push(error);
      send(wire, { status: 400, message: 'The test script threw.' }, body, response);
    }
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}${wire.basePath}`;
  const key = `test-${vendor}-key-0123456789abcdef`;
  const prefix = vendor.toUpperCase();
  return {
    baseUrl,
    key,
    env: { [`${prefix}_API_KEY`]: key, [`${prefix}_BASE_URL`]: baseUrl },
    requests,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
      if (failures.length) throw failures[0];
    },
  };
}
