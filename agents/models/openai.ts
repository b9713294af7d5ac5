import OpenAI from 'openai';
import type { ModelMessage } from './model.ts';
import { clientOptions, type Endpoint, type VendorCall, type VendorEvent } from './vendor.ts';

/** Plain strings where possible, since some local servers take nothing else. */
function messageOf({ role, text, images = [] }: ModelMessage): OpenAI.ChatCompletionMessageParam {
  if (role === 'assistant' || !images.length) return { role, content: text };
  const pictures = images.map(
    (png): OpenAI.ChatCompletionContentPartImage => ({
      type: 'image_url',
      image_url: { url: `data:image/png;base64,${Buffer.from(png).toString('base64')}` },
    }),
  );
  return { role, content: [...pictures, { type: 'text', text }] };
}

/** Chat Completions rather than Responses, since every compatible server has it. Reasoning models reject sampling. */
function paramsOf({ model, agent, system, messages, schema, maxTokens, lacks }: VendorCall) {
  const version = lacks.has('cache-hints') ? 0 : Number(/^gpt-(\d+(\.\d+)?)/.exec(model)?.[1] ?? 0);
  // From 5.6 on, a prefix is cached only up to a breakpoint. Earlier models find it themselves, and reject the field.
  const fixed: OpenAI.ChatCompletionSystemMessageParam['content'] =
    version >= 5.6 ? [{ type: 'text', text: system, prompt_cache_breakpoint: { mode: 'explicit' } }] : system;
  return {
    model,
    stream: true,
    messages: [{ role: 'system', content: fixed }, ...messages.map(messageOf)],
    ...(version > 0 && { prompt_cache_key: `scenewright-${agent}` }),
    ...(lacks.has('max-completion-tokens') ? { max_tokens: maxTokens } : { max_completion_tokens: maxTokens }),
    ...(!lacks.has('stream-options') && { stream_options: { include_usage: true } }),
    ...(schema && { response_format: { type: 'json_schema', json_schema: { name: agent, strict: true, schema } } }),
  } satisfies OpenAI.ChatCompletionCreateParamsStreaming;
}

/** Some servers send zeros for figures that they don't have. */
function usageOf(usage: OpenAI.CompletionUsage | null | undefined): VendorEvent['usage'] {
  if (!usage?.prompt_tokens) return undefined;
  const cachedTokens = usage.prompt_tokens_details?.cached_tokens ?? 0;
  const cacheWriteTokens = usage.prompt_tokens_details?.cache_write_tokens ?? 0;
  const inputTokens = Math.max(0, usage.prompt_tokens - cachedTokens - cacheWriteTokens);
  return { inputTokens, cachedTokens, cacheWriteTokens, outputTokens: usage.completion_tokens };
}

function stopOf(reason: string | null | undefined, refused: boolean): VendorEvent['stop'] {
  // Compatible servers end a reply that they gave up on with `error` or `abort`.
  if (!reason || reason === 'error' || reason === 'abort') return undefined;
  if (refused || reason === 'content_filter') return 'refused';
  return reason === 'length' ? 'cut' : 'done';
}

export async function* streamOpenai(endpoint: Endpoint, call: VendorCall): AsyncGenerator<VendorEvent> {
  const client = new OpenAI({ ...clientOptions(endpoint, call), adminAPIKey: null });
  let refused = false;
  for await (const chunk of await client.chat.completions.create(paramsOf(call), { signal: call.signal })) {
    const { delta, finish_reason } = chunk.choices?.[0] ?? {};
    refused ||= Boolean(delta?.refusal);
    const text = delta?.content || delta?.refusal || undefined;
    yield { text, usage: usageOf(chunk.usage), stop: stopOf(finish_reason, refused) };
  }
}
