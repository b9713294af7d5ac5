import { z } from 'zod';
import { packageVersion } from '../../capture/package-version.ts';
import { WEBHOOK_STATUSES } from '../../formats/job.ts';
import { webhookPayloadSchema } from '../../service/webhooks/write-letter.ts';
import { errorReplySchema } from './replies.ts';
import type { ServerSettings } from './resolve-settings.ts';
import type { Route } from './route.ts';
import { IDEMPOTENCY_KEY } from './submit-job.ts';

const REFUSALS: Record<number, string> = {
  400: 'The request is not valid.',
  401: 'The token is missing or wrong.',
  403: 'The Host or the Origin is not allowed.',
  404: 'There is no such project, job or file.',
  409: 'The Idempotency-Key came with another request before, or the job has ended.',
  413: "The body or the video is over the server's limit.",
  429: 'The queue is full. Retry-After says when to try again.',
};

function jsonSchemaOf(schema: z.ZodType, io: 'input' | 'output') {
  const { $schema: _dialect, ...described } = z.toJSONSchema(schema, { io });
  return described;
}

const json = (schema: object) => ({ 'application/json': { schema } });
const header = (name: string, schema: object, required = false) => ({ name, in: 'header', required, schema });

function parametersOf({ path, method, input, reply, submits }: Route): object[] {
  const query = method === 'get' && input ? jsonSchemaOf(input, 'input').properties : undefined;
  return [
    ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: { type: 'string' },
    })),
    ...Object.entries(query ?? {}).map(([name, schema]) => ({ name, in: 'query', schema })),
    ...(submits ? [header('Idempotency-Key', { type: 'string', pattern: IDEMPOTENCY_KEY.source })] : []),
    ...(reply ? [] : [header('Range', { type: 'string' })]),
  ];
}

function successesOf({ reply }: Route): object {
  if (reply) return { 200: { description: 'Success.', content: json(jsonSchemaOf(reply, 'output')) } };
  const content = { 'video/mp4': {}, 'text/vtt': {}, 'application/octet-stream': {} };
  return {
    200: { description: 'The file.', content },
    206: { description: 'The range that was asked for.', content },
    416: { description: 'The range is outside the file.' },
  };
}

function operationOf(route: Route, { token }: ServerSettings): object {
  const { name, summary, method, input, refusals = [], needsNoToken } = route;
  const body = method === 'post' && input;
  const isGuarded = token !== undefined && !needsNoToken;
  const statuses = [...refusals, 403, ...(input ? [400] : []), ...(body ? [413] : []), ...(isGuarded ? [401] : [])];
  const content = json({ $ref: '#/components/schemas/Error' });
  return {
    operationId: name,
    summary,
    parameters: parametersOf(route),
    ...(body && { requestBody: { required: true, content: json(jsonSchemaOf(body, 'input')) } }),
    responses: {
      ...successesOf(route),
      ...Object.fromEntries(statuses.map((status) => [status, { description: REFUSALS[status], content }])),
    },
    security: isGuarded ? [{ token: [] }] : [],
  };
}

function webhookOf({ webhookPrefix }: ServerSettings): object {
  return {
    operationId: 'jobEnded',
    summary: 'Sent to webhook.url when a job ends',
    parameters: [
      header(`${webhookPrefix}-Status`, { enum: WEBHOOK_STATUSES }, true),
      header(`${webhookPrefix}-Mode`, { const: 'production' }, true),
      header(
        `${webhookPrefix}-Signature`,
        { type: 'string', pattern: '^(sha512=[0-9a-f]{128}|NO_SECRET_PROVIDED)$' },
        true,
      ),
    ],
    requestBody: { required: true, content: json(jsonSchemaOf(webhookPayloadSchema, 'input')) },
    responses: { '2XX': { description: 'It was taken, and is not sent again.' } },
  };
}

/** The OpenAPI 3.1 document of these routes, as this server is set up. */
export function describeApi(routes: Route[], settings: ServerSettings) {
  const paths: Record<string, object> = {};
  for (const route of routes)
    paths[route.path] = { ...paths[route.path], [route.method]: operationOf(route, settings) };
  return {
    openapi: '3.1.0',
    info: { title: 'Scenewright', version: packageVersion() },
    servers: [{ url: settings.basePath || '/' }],
    paths,
    webhooks: { jobEnded: { post: webhookOf(settings) } },
    components: {
      schemas: { Error: jsonSchemaOf(errorReplySchema, 'output') },
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}
