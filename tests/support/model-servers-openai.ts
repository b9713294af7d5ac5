import type OpenAI from 'openai';
import type { StreamedAnswer, Wire } from './model-servers.ts';

type Params = OpenAI.ChatCompletionCreateParamsStreaming;
type Choice = OpenAI.ChatCompletionChunk.Choice;

function readMessage({ role, content }: OpenAI.ChatCompletionMessageParam) {
  const parts = typeof content === 'string' ? [{ type: 'text' as const, text: content }] : (content ?? []);
  return {
    role,
    text: parts.flatMap((part) => (part.type === 'text' ? [part.text] : [])).join('\n\n'),
    images: parts.flatMap((part) =>
      part.type === 'image_url' ? [Buffer.from(part.image_url.url.split(',')[1] ?? '', 'base64')] : [],
    ),
  };
}

function* chunksOf(answer: StreamedAnswer, params: Params): Generator<OpenAI.ChatCompletionChunk> {
  const { text, thinking, stop = 'done' } = answer;
  const base = { id: 'chatcmpl-1', object: 'chat.completion.chunk', created: 0, model: params.model } as const;
  // `reasoning_content` is not OpenAI's, but local servers send it.
  const chunk = (delta: Choice['delta'] & { reasoning_content?: string }, reason: Choice['finish_reason'] = null) => ({
    ...base,
    choices: [{ index: 0, delta, finish_reason: reason }],
  });
  yield chunk({ role: 'assistant', content: '' });
  if (thinking) yield chunk({ reasoning_content: thinking });
  for (const piece of text.match(/[\s\S]{1,40}/gu) ?? []) {
    yield chunk(stop === 'refusal' ? { refusal: piece } : { content: piece });
  }
  yield chunk({}, stop === 'cut' ? 'length' : 'stop');
  if (answer.usage === null || !params.stream_options?.include_usage) return;
  const { input = 100, output = Math.ceil(text.length / 4), cached = 0, cacheWrite = 0 } = answer.usage ?? {};
  const prompt = input + cached + cacheWrite;
  yield {
    ...base,
    choices: [],
    usage: {
      prompt_tokens: prompt,
      completion_tokens: output,
      total_tokens: prompt + output,
      prompt_tokens_details: { cached_tokens: cached, cache_write_tokens: cacheWrite },
    },
  };
}

function errorBody(message: string, type: string, code: string | null): { error: OpenAI.ErrorObject } {
  return { error: { message, type, code, param: null } };
}

const event = (data: unknown) => `data: ${JSON.stringify(data)}\n\n`;

export const openaiWire: Wire = {
  basePath: '/v1',
  path: '/chat/completions',
  read(body) {
    const { model, messages, response_format: format, max_completion_tokens, max_tokens } = body as Params;
    const [system, ...rest] = messages.map(readMessage);
    return {
      model,
      system: system?.text ?? '',
      messages: rest,
      schema: format?.type === 'json_schema' ? format.json_schema.schema : undefined,
      maxTokens: max_completion_tokens ?? max_tokens ?? undefined,
    };
  },
  events: (answer, body) => [...[...chunksOf(answer, body as Params)].map(event), 'data: [DONE]\n\n'],
  errorEvent: event(errorBody('The server had an error while processing your request.', 'server_error', null)),
  errorBody: ({ status, type = status >= 500 ? 'server_error' : 'invalid_request_error', message = type, code }) =>
    errorBody(message, type, code ?? null),
};
