import type { Usage } from '../../formats/model-call.ts';
import { pngSize } from './fit-image.ts';
import type { ModelRequest } from './model.ts';

const PATCH_PX = 28;
const MAX_IMAGE_TOKENS = 4784;

/** Bytes rather than characters, since other scripts take more tokens to a character. */
function textTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / 4);
}

function imageTokens(png: Uint8Array): number {
  const { width, height } = pngSize(png);
  return Math.min(MAX_IMAGE_TOKENS, Math.ceil(width / PATCH_PX) * Math.ceil(height / PATCH_PX));
}

/** A guess, for calls that report no figures. */
export function estimateUsage({ system, messages, schema }: ModelRequest, reply: string): Usage {
  const text = [system, schema ? JSON.stringify(schema) : '', ...messages.map((message) => message.text)].join('');
  const images = messages.flatMap((message) => message.images ?? []);
  const inputTokens = images.reduce((sum, png) => sum + imageTokens(png), textTokens(text));
  return { inputTokens, cachedTokens: 0, cacheWriteTokens: 0, outputTokens: textTokens(reply), estimated: true };
}
