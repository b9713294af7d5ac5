import { z } from 'zod';
import { webhookSchema, workSchema } from './job-request.ts';
import { noticeSchema } from './report.ts';
import { formatVersion } from './version.ts';

export const WEBHOOK_STATUSES = ['success', 'error', 'timeout'] as const;

export const jobResultSchema = z.strictObject({
  size: z.int().describe("The video's size in bytes."),
  durationMs: z.number(),
  costUsd: z.number().optional().describe('What its model calls cost, if there were any and their price is known.'),
  notices: z.array(noticeSchema).describe('A warning means that the job did less than it was asked.'),
});

export const jobErrorSchema = z.strictObject({ code: z.string(), message: z.string() });

export const deliverySchema = z.strictObject({
  state: z.enum(['pending', 'delivered', 'failed']),
  attempts: z.int().min(0),
  error: z.string().optional().describe('Why the last attempt failed.'),
});

/** A webhook that is signed and ready to send. */
const letterSchema = z.strictObject({
  url: z.string(),
  status: z.enum(WEBHOOK_STATUSES),
  body: z.string(),
  signature: z.string(),
});

/** One job of the render service. */
export const jobSchema = z.strictObject({
  formatVersion,
  kind: z.enum(['render', 'make']),
  /** Its place among all jobs, since several may come in one millisecond. */
  order: z.int(),
  /** The folder under the root that it renders, or makes. */
  project: z.string(),
  state: z.enum(['open', 'done', 'failed', 'cancelled']),
  createdAt: z.iso.datetime(),
  finishedAt: z.iso.datetime().optional(),
  /** When the job and its webhook were both over. Expiry counts from here. */
  settledAt: z.iso.datetime().optional(),
  idempotency: z.strictObject({ key: z.string(), requestHash: z.string() }).optional(),
  /** Dropped when the job ends, as it may be large and may hold a secret. `origin` is the server, as the client knew it. */
  request: z.strictObject({ work: workSchema, webhook: webhookSchema.optional(), origin: z.string() }).optional(),
  result: jobResultSchema.optional(),
  error: jobErrorSchema.optional(),
  delivery: deliverySchema.optional(),
  /** Kept while its delivery is pending. */
  letter: letterSchema.optional(),
});

export type Job = z.infer<typeof jobSchema>;
export type JobRequest = NonNullable<Job['request']>;
export type JobResult = z.infer<typeof jobResultSchema>;
export type Letter = z.infer<typeof letterSchema>;
