import { z } from 'zod';
import type { Job, Letter } from '../../formats/job.ts';
import type { Webhook } from '../../formats/job-request.ts';
import { signWebhook } from './signature.ts';

const unused = 'Always empty. It is there for receivers that expect it.';
const common = {
  renderId: z.string(),
  customData: z.record(z.string(), z.unknown()).nullable(),
  bucketName: z.string().describe(unused),
  expectedBucketOwner: z.string().describe(unused),
};

export const webhookPayloadSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('success'),
    ...common,
    outputUrl: z.string(),
    outputFile: z.string().describe('The path of outputUrl.'),
    timeToFinish: z.number().describe('Milliseconds since the job was accepted.'),
    costs: z.object({
      estimatedCost: z.number(),
      estimatedDisplayCost: z.string(),
      currency: z.string(),
      disclaimer: z.string(),
    }),
    lambdaErrors: z.array(z.unknown()).describe(unused),
  }),
  z.object({
    type: z.literal('error'),
    ...common,
    errors: z.array(z.object({ name: z.string(), message: z.string(), stack: z.string().describe(unused) })),
  }),
  z.object({ type: z.literal('timeout'), ...common }),
]);

/**
 * The body of a webhook from `scenewright serve`.
 *
 * @example
 * const payload: WebhookPayload = JSON.parse(body);
 * if (payload.type === 'success') console.log(payload.outputUrl);
 */
export type WebhookPayload = z.infer<typeof webhookPayloadSchema>;

function payloadOf(renderId: string, job: Job, webhook: Webhook, outputUrl: string): WebhookPayload {
  const shared = { renderId, customData: webhook.customData ?? null, bucketName: '', expectedBucketOwner: '' };
  if (job.error?.code === 'timeout') return { type: 'timeout', ...shared };
  if (job.error) {
    return { type: 'error', ...shared, errors: [{ name: job.error.code, message: job.error.message, stack: '' }] };
  }
  const cost = job.result?.costUsd ?? 0;
  return {
    type: 'success',
    ...shared,
    outputUrl,
    outputFile: new URL(outputUrl).pathname,
    timeToFinish: Date.parse(job.finishedAt ?? job.createdAt) - Date.parse(job.createdAt),
    costs: {
      estimatedCost: cost,
      estimatedDisplayCost: `$${cost.toFixed(2)}`,
      currency: 'USD',
      disclaimer: 'Only model calls with a known price are counted.',
    },
    lambdaErrors: [],
  };
}

/** The webhook for a job that has ended. Every attempt sends these same bytes. */
export function writeLetter(renderId: string, job: Job, webhook: Webhook, outputUrl: string): Letter {
  const payload = payloadOf(renderId, job, webhook, outputUrl);
  const body = JSON.stringify(payload);
  return { url: webhook.url, status: payload.type, body, signature: signWebhook(body, webhook.secret) };
}
