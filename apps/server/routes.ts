import type { Context } from 'hono';
import { z } from 'zod';
import { InputError } from '../../formats/errors.ts';
import { makeRequestSchema, renderRequestSchema } from '../../formats/job-request.ts';
import { statIfPresent } from '../../pipeline/files/paths.ts';
import { OUTPUT_EXTENSIONS } from '../../service/jobs/job-store.ts';
import { replyWithFile } from '../http/reply-with-file.ts';
import { describeApi } from './describe-api.ts';
import { acceptedSchema, describeJob, jobReplySchema, progressReplySchema, stateOf, stateSchema } from './replies.ts';
import { type Route, route, type Serving } from './route.ts';
import { submitJob } from './submit-job.ts';

const noSuchJob = (id: string) => `There is no job ${JSON.stringify(id.slice(0, 80))}. It may have expired.`;

function jobNamedIn(context: Context, serving: Serving) {
  const id = context.req.param('id') ?? '';
  const job = serving.jobs.store.records.get(id);
  if (!job) throw new InputError('unknown-job', noSuchJob(id));
  return describeJob(id, job, serving);
}

export const ROUTES: Route[] = [
  route({
    method: 'post',
    path: '/render',
    name: 'render',
    summary: 'Render a project with props',
    input: renderRequestSchema,
    reply: acceptedSchema,
    refusals: [404, 409, 429],
    submits: true,
    answer: ({ webhook, ...work }, ...call) => submitJob({ kind: 'render', ...work }, webhook, ...call),
  }),
  route({
    method: 'post',
    path: '/make',
    name: 'make',
    summary: 'Make a video from a prompt or a script',
    input: makeRequestSchema,
    reply: acceptedSchema,
    refusals: [409, 429],
    submits: true,
    answer: ({ webhook, ...work }, ...call) => submitJob({ kind: 'make', ...work }, webhook, ...call),
  }),
  route({
    method: 'post',
    path: '/progress',
    name: 'getProgress',
    summary: "Get a job's progress, its video or its error",
    input: z.object({ id: z.string().describe('A renderId.') }),
    reply: progressReplySchema,
    isPolled: true,
    answer({ id }, _context, { jobs, settings }) {
      const job = jobs.store.records.get(id);
      if (!job || job.error) return { type: 'error' as const, message: job?.error?.message ?? noSuchJob(id) };
      if (job.result) return { type: 'done' as const, url: settings.videoPath(id), size: job.result.size };
      return { type: 'progress' as const, progress: jobs.activityOf(id)?.progress ?? 0 };
    },
  }),
  route({
    method: 'get',
    path: '/jobs',
    name: 'listJobs',
    summary: 'List jobs, newest first',
    input: z.strictObject({
      state: stateSchema.optional(),
      limit: z.coerce.number().int().min(1).max(1000).default(100),
      cursor: z.string().regex(/^\d+$/, 'expected the "next" of an earlier reply').optional(),
    }),
    reply: z.strictObject({
      jobs: z.array(jobReplySchema),
      next: z.string().optional().describe('The cursor of the next page, if there is one.'),
    }),
    answer({ state, limit, cursor }, _context, serving) {
      const older = serving.jobs.store.where(({ order }) => order < Number(cursor ?? Infinity));
      const found = older
        .filter(([id, job]) => !state || stateOf(id, job, serving) === state)
        .sort(([, a], [, b]) => b.order - a.order);
      const page = found.slice(0, limit);
      const next = found.length > limit ? String(page.at(-1)?.[1].order) : undefined;
      return { jobs: page.map(([id, job]) => describeJob(id, job, serving)), next };
    },
  }),
  route({
    method: 'get',
    path: '/jobs/{id}',
    name: 'getJob',
    summary: 'Get all that is known of a job',
    reply: jobReplySchema,
    refusals: [404],
    isPolled: true,
    answer: (_input, ...call) => jobNamedIn(...call),
  }),
  route({
    method: 'post',
    path: '/jobs/{id}/cancel',
    name: 'cancelJob',
    summary: 'Cancel a job that is waiting or running',
    reply: jobReplySchema,
    refusals: [404, 409],
    answer(_input, context, serving) {
      serving.jobs.cancel(jobNamedIn(context, serving).renderId);
      return jobNamedIn(context, serving);
    },
  }),
  route({
    method: 'get',
    path: '/videos/{file}',
    name: 'download',
    summary: "Download a job's video or captions, or a range of their bytes",
    refusals: [404],
    answer(_input, context, { jobs: { store } }) {
      const name = new RegExp(`^([\\w-]+)\\.(${OUTPUT_EXTENSIONS.join('|')})$`);
      const [, id = '', extension] = name.exec(context.req.param('file') ?? '') ?? [];
      const path = `${store.placesOf(id).output}.${extension}`;
      if (store.records.get(id)?.result && statIfPresent(path)) return replyWithFile(context, path);
      throw new InputError('unknown-file', 'There is no such file. Its job may be unfinished, or may have expired.');
    },
  }),
  route({
    method: 'get',
    path: '/health',
    name: 'getHealth',
    summary: 'Check that the server is up',
    reply: z.strictObject({ ok: z.literal(true), waiting: z.int(), running: z.int() }),
    needsNoToken: true,
    isPolled: true,
    answer(_input, _context, { jobs }) {
      const open = jobs.open();
      const running = open.filter((id) => jobs.activityOf(id)).length;
      return { ok: true as const, waiting: open.length - running, running };
    },
  }),
  route({
    method: 'get',
    path: '/openapi.json',
    name: 'getOpenApi',
    summary: 'Get this document',
    reply: z.looseObject({ openapi: z.string() }),
    answer: (_input, _context, { settings }) => describeApi(ROUTES, settings),
  }),
];
