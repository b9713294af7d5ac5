import type Anthropic from '@anthropic-ai/sdk';
import type { StreamedAnswer, Wire } from './model-servers.ts';

const STOP_REASONS = { done: 'end_turn', cut: 'max_tokens', refusal: 'refusal' } as const;
const ERROR_TYPES: Record<number, Anthropic.ErrorType> = {
  400: 'invalid_request_error',
  401: 'authentication_error',
  402: 'billing_error',
  403: 'permission_error',
  404: 'not_found_error',
  429: 'rate_limit_error',
  504: 'timeout_error',
  529: 'overloaded_error',
};

function textOf(content: string | Anthropic.ContentBlockParam[] = ''): string {
  if (typeof content === 'string') return content;
  return content.flatMap((block) => (block.type === 'text' ? [block.text] : [])).join('\n\n');
}

function imagesOf(content: string | Anthropic.ContentBlockParam[]): Buffer[] {
  return (typeof content === 'string' ? [] : content).flatMap((block) =>
    block.type === 'image' && block.source.type === 'base64' ? [Buffer.from(block.source.data, 'base64')] : [],
  );
}

function* eventsOf(answer: StreamedAnswer, model: string): Generator<Anthropic.RawMessageStreamEvent> {
  const { text, thinking, stop = 'done' } = answer;
  const counts = answer.usage ?? { input: 100, output: Math.ceil(text.length / 4) };
  const unused = { output_tokens_details: null, server_tool_use: null };
  const usage: Anthropic.Usage = {
    ...unused,
    input_tokens: counts.input,
    cache_read_input_tokens: counts.cached ?? 0,
    cache_creation_input_tokens: counts.cacheWrite ?? 0,
    output_tokens: 1,
    cache_creation: null,
    inference_geo: null,
    service_tier: 'standard',
    speed: null,
  };
  const open = { container: null, stop_details: null, stop_reason: null, stop_sequence: null };
  yield {
    type: 'message_start',
    message: { ...open, id: 'msg_1', type: 'message', role: 'assistant', model, content: [], diagnostics: null, usage },
  };
  if (thinking) {
    yield { type: 'content_block_start', index: 0, content_block: { type: 'thinking', thinking: '', signature: '' } };
    yield { type: 'content_block_delta', index: 0, delta: { type: 'thinking_delta', thinking } };
    yield { type: 'content_block_stop', index: 0 };
  }
  const index = thinking ? 1 : 0;
  yield { type: 'content_block_start', index, content_block: { type: 'text', text: '', citations: null } };
  for (const piece of text.match(/[\s\S]{1,40}/gu) ?? []) {
    yield { type: 'content_block_delta', index, delta: { type: 'text_delta', text: piece } };
  }
  yield { type: 'content_block_stop', index };
  yield {
    type: 'message_delta',
    delta: { ...open, stop_reason: STOP_REASONS[stop] },
    usage: {
      ...unused,
      input_tokens: null,
      cache_read_input_tokens: null,
      cache_creation_input_tokens: null,
      output_tokens: counts.output,
    },
  };
  yield { type: 'message_stop' };
}

function event(data: { type: string }): string {
  return `event: ${data.type}\ndata: ${JSON.stringify(data)}\n\n`;
}

const overloaded: Anthropic.ErrorResponse = {
  type: 'error',
  request_id: null,
  error: { type: 'overloaded_error', message: 'Overloaded' },
};

export const anthropicWire: Wire = {
  basePath: '',
  path: '/v1/messages',
  read(body) {
    const { model, system, messages, max_tokens, output_config } = body as Anthropic.MessageCreateParamsStreaming;
    return {
      model,
      system: textOf(system),
      messages: messages.map(({ role, content }) => ({ role, text: textOf(content), images: imagesOf(content) })),
      schema: output_config?.format?.schema,
      maxTokens: max_tokens,
    };
  },
  events: (answer, body) => [...eventsOf(answer, (body as Anthropic.MessageCreateParams).model)].map(event),
  errorEvent: event(overloaded),
  errorBody: ({ status, type = ERROR_TYPES[status] ?? 'api_error', message = type }) => ({
    type: 'error',
    error: { type, message },
    request_id: null,
  }),
};
