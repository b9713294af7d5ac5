import { z } from 'zod';
import { errorReplySchema } from '../../apps/server/replies.ts';
import { ROUTES } from '../../apps/server/routes.ts';
import { SERVE_DEFAULTS } from '../../apps/server/serve-options.ts';
import { headersOf } from '../../service/webhooks/post-letter.ts';
import { webhookPayloadSchema } from '../../service/webhooks/write-letter.ts';
import { listFields } from './list-fields.ts';

function fieldsOf(schema: z.ZodType | undefined, io: 'input' | 'output', label: string): string[] {
  return schema ? listFields(z.toJSONSchema(schema, { io, unrepresentable: 'any' }), label) : [];
}

/** The service's routes and its webhook, with their fields. */
export function listService(): string[] {
  const routes = ROUTES.flatMap(({ method, path, name, input, reply, submits }) =>
    [
      `operation ${name}`,
      ...(submits ? ['header Idempotency-Key'] : []),
      ...fieldsOf(input, 'input', 'request'),
      ...fieldsOf(reply, 'output', 'reply'),
    ].map((fact) => `route ${method.toUpperCase()} ${path} ${fact}`),
  );
  const headers = headersOf({ status: 'success', signature: '' }, SERVE_DEFAULTS.webhookPrefix);
  return [
    ...routes,
    ...fieldsOf(errorReplySchema, 'output', 'route * refusal'),
    ...fieldsOf(webhookPayloadSchema, 'output', 'webhook body'),
    ...Object.keys(headers).map((name) => `webhook header ${name}`),
  ];
}
