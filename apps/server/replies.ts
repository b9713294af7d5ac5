import { z } from 'zod';
import { deliverySchema, type Job, jobErrorSchema, jobResultSchema } from '../../formats/job.ts';
import type { Serving } from './route.ts';

const progress = z.number().min(0).max(1);
const url = z.string().describe('A path on this server.');
const time = z.iso.datetime();

export const stateSchema = z.enum(['waiting', 'running', 'done', 'failed', 'cancelled']);
export const errorReplySchema = z.strictObject({ type: z.literal('error'), ...jobErrorSchema.shape });
export const acceptedSchema = z.strictObject({ renderId: z.string() });

export const progressReplySchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('progress'), progress }),
  z.strictObject({ type: z.literal('done'), url, size: jobResultSchema.shape.size }),
  z.strictObject({ type: z.literal('error'), message: z.string() }),
]);

export const jobReplySchema = z.strictObject({
  renderId: z.string(),
  kind: z.enum(['render', 'make']),
  project: z.string().describe('The folder under the root that it renders, or makes.'),
  state: stateSchema,
  progress,
  stage: z.string().optional().describe('What a running job is doing.'),
  createdAt: time,
  finishedAt: time.optional(),
  expiresAt: time.optional(),
  url: url.optional(),
  captions: z.strictObject({ srt: url, vtt: url }).optional(),
  ...jobResultSchema.partial().shape,
  error: jobErrorSchema.optional(),
  webhook: deliverySchema.optional(),
});

export function stateOf(id: string, { state }: Job, { jobs }: Serving): z.infer<typeof stateSchema> {
  if (state !== 'open') return state;
  return jobs.activityOf(id) ? 'running' : 'waiting';
}

export function describeJob(id: string, job: Job, serving: Serving): z.infer<typeof jobReplySchema> {
  const { jobs, settings } = serving;
  const { kind, project, state, createdAt, finishedAt, result, error, delivery } = job;
  const activity = state === 'open' ? jobs.activityOf(id) : undefined;
  const expiry = new Date(jobs.expiryOf(job));
  const captions = { srt: settings.videoPath(id, 'srt'), vtt: settings.videoPath(id, 'vtt') };
  return {
    renderId: id,
    kind,
    project,
    state: stateOf(id, job, serving),
    progress: result ? 1 : 0,
    ...activity,
    createdAt,
    finishedAt,
    expiresAt: Number.isNaN(expiry.getTime()) ? undefined : expiry.toISOString(),
    ...(result && { url: settings.videoPath(id), ...(kind === 'make' && { captions }), ...result }),
    error,
    webhook: delivery,
  };
}
