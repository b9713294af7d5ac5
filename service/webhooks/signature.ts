import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { InputError } from '../../formats/errors.ts';

export function signWebhook(body: string | Uint8Array, secret?: string | null): string {
  return secret ? `sha512=${createHmac('sha512', secret).update(body).digest('hex')}` : 'NO_SECRET_PROVIDED';
}

/** Compares digests, so the time taken tells neither where the texts differ nor how long they are. */
export function isSameSecret(given: string, known: string): boolean {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(known));
}

/**
 * Whether a webhook was signed with `secret`, compared in constant time. `body` is the request's body as it arrived,
 * before any parsing. An unsigned webhook is never valid.
 *
 * @example
 * const body = await request.text();
 * const signature = request.headers.get('X-Scenewright-Signature');
 * if (!verifyWebhook({ secret, body, signature })) return new Response(null, { status: 401 });
 */
export function verifyWebhook(webhook: {
  secret: string;
  body: string | Uint8Array;
  signature: string | string[] | null | undefined;
}): boolean {
  const { secret, body, signature } = webhook;
  if (typeof secret !== 'string' || secret === '') {
    throw new InputError('bad-option', "secret: expected the text that was given as the webhook's secret.");
  }
  if (typeof body !== 'string' && !(body instanceof Uint8Array)) {
    throw new InputError('bad-option', 'body: expected the text or bytes that arrived, before any JSON parsing.');
  }
  return typeof signature === 'string' && isSameSecret(signature, signWebhook(body, secret));
}
