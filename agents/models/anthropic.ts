import Anthropic from '@anthropic-ai/sdk';
import type { ModelMessage } from './model.ts';
import { clientOptions, type Endpoint, type VendorCall, type VendorEvent } from './vendor.ts';

function messageOf({ role, text, images = [] }: ModelMessage): Anthropic.MessageParam {
  const pictures = images.map(
    (png): Anthropic.ImageBlockParam => ({
      type: 'image',
      source: { type: 'base64', media_type: 'image/png', data: Buffer.from(png).toString('base64') },
    }),
  );
  // The API rejects a blank text block, and reads images best when they come first.
  return { role, content: [...pictures, { type: 'text', text: text.trim() ? text : '(no text)' }] };
}

/** Sampling, thinking and prefill are left out: which of them a model rejects differs from one model to the next. */
function paramsOf({ model, system, messages, schema, maxTokens, lacks }: VendorCall) {
  const cache = lacks.has('cache-hints') ? {} : { cache_control: { type: 'ephemeral' as const } };
  return {
    model,
    max_tokens: maxTokens,
    stream: true,
    ...(system.trim() && { system: [{ type: 'text', text: system, ...cache }] }),
    messages: messages.map(messageOf),
    ...(schema && { output_config: { format: { type: 'json_schema', schema } } }),
  } satisfies Anthropic.MessageCreateParamsStreaming;
}

function inputUsage(usage?: Partial<Anthropic.MessageDeltaUsage>): VendorEvent['usage'] {
  return {
    inputTokens: usage?.input_tokens ?? undefined,
    cachedTokens: usage?.cache_read_input_tokens ?? undefined,
    cacheWriteTokens: usage?.cache_creation_input_tokens ?? undefined,
  };
}

function stopOf(reason: Anthropic.StopReason | null): VendorEvent['stop'] {
  if (reason === 'max_tokens' || reason === 'model_context_window_exceeded') return 'cut';
  if (reason === 'refusal') return 'refused';
  return reason ? 'done' : undefined;
}

export async function* streamAnthropic(endpoint: Endpoint, call: VendorCall): AsyncGenerator<VendorEvent> {
  const client = new Anthropic(clientOptions(endpoint, call));
  for await (const event of await client.messages.create(paramsOf(call), { signal: call.signal })) {
    if (event.type === 'message_start') yield { usage: inputUsage(event.message.usage) };
    else if (event.type === 'content_block_delta' && event.delta.type === 'text_delta')
      yield { text: event.delta.text };
    else if (event.type === 'message_delta') {
      const usage = { ...inputUsage(event.usage), outputTokens: event.usage?.output_tokens };
      yield { usage, stop: stopOf(event.delta.stop_reason), text: event.delta.stop_details?.explanation ?? undefined };
    }
  }
}
