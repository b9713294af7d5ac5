import type { Context } from 'hono';
import { InputError } from '../../formats/errors.ts';
import type { Webhook, Work } from '../../formats/job-request.ts';
import { hashContent } from '../../pipeline/files/hash.ts';
import { admit } from '../../service/jobs/admit.ts';
import { faultOfUrl } from '../../service/webhooks/address-rule.ts';
import type { Serving } from './route.ts';

export const IDEMPOTENCY_KEY = /^[ -~]{1,255}$/;

/** A client that sends a request again may write its fields in another order. */
function hashRequest(request: object): string {
  const sorted = (_key: string, value: unknown) =>
    value instanceof Object && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return hashContent(JSON.stringify(request, sorted));
}

/** A repeat gets its first answer, even if the queue has filled or the project has gone since. */
export function submitJob(
  work: Work,
  webhook: Webhook | null | undefined,
  context: Context,
  { jobs, settings }: Serving,
) {
  const key = context.req.header('idempotency-key');
  if (key !== undefined && !IDEMPOTENCY_KEY.test(key)) {
    throw new InputError('bad-request', 'Idempotency-Key: expected 1 to 255 ASCII characters.');
  }
  const asked = { work, webhook: webhook ?? undefined };
  const idempotency = key === undefined ? undefined : { key, requestHash: hashRequest(asked) };
  const earlier = idempotency && jobs.findRepeat(idempotency);
  if (earlier) return { renderId: earlier };

  const fault = webhook && faultOfUrl(webhook.url, settings.allowWebhooks);
  if (fault) throw new InputError('bad-webhook', `webhook.url: ${fault}.`);
  admit(work, settings.work);
  const origin = settings.publicOrigin ?? new URL(context.req.url).origin;
  return { renderId: jobs.submit({ ...asked, origin }, idempotency) };
}
