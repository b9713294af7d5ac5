import { type Context, Hono } from 'hono';
import { cors } from 'hono/cors';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import { explainFailure } from '../../pipeline/files/explain-failure.ts';
import { withoutFolders } from '../../service/jobs/without-folders.ts';
import { messageOf } from '../../service/log.ts';
import { isSameSecret } from '../../service/webhooks/signature.ts';
import { guardRequests } from '../http/guard-requests.ts';
import { readInput } from './read-input.ts';
import type { Serving } from './route.ts';
import { ROUTES } from './routes.ts';

/** Any other bad input is a 400. */
const REFUSALS: Record<string, [ContentfulStatusCode, Record<string, string>?]> = {
  'bad-token': [401, { 'www-authenticate': 'Bearer' }],
  'unknown-route': [404],
  'unknown-project': [404],
  'unknown-job': [404],
  'unknown-file': [404],
  'wrong-method': [405],
  'key-reused': [409],
  'already-ended': [409],
  'body-too-large': [413],
  'video-too-long': [413],
  'queue-full': [429, { 'retry-after': '5' }],
};

function checkToken(context: Context, token: string | undefined): void {
  const given = /^Bearer +(\S+)$/i.exec(context.req.header('authorization') ?? '')?.[1];
  if (token === undefined || isSameSecret(given ?? '', token)) return;
  const message = given ? 'The token is wrong.' : 'This server needs the header "Authorization: Bearer TOKEN".';
  throw new InputError('bad-token', message);
}

function refuse(thrown: unknown, context: Context, { settings, log }: Serving): Response {
  const error = explainFailure(thrown);
  if (!(error instanceof InputError)) log('error', 'fault', { path: context.req.path, message: messageOf(error) });
  if (!(error instanceof ScenewrightError)) {
    return context.json(
      { type: 'error', code: 'internal-error', message: 'The server failed. Its log says why.' },
      500,
    );
  }
  const [status, headers] = REFUSALS[error.code] ?? [error instanceof InputError ? 400 : 500];
  return context.json(
    { type: 'error', code: error.code, message: withoutFolders(error.message, settings) },
    status,
    headers,
  );
}

/** The routes, behind the guards. */
export function createApp(serving: Serving) {
  const { settings, log } = serving;
  const { basePath, token, allowOrigins = [] } = settings;
  const app = new Hono<{ Variables: { isPolled?: boolean } }>({ strict: false });
  app.use(async (context, next) => {
    const startMs = performance.now();
    await next();
    const { status } = context.res;
    if (context.get('isPolled') && status === 200) return;
    const { method, path } = context.req;
    log('info', 'request', { method, path, status, durationMs: Math.round(performance.now() - startMs) });
  });
  app.use(guardRequests({ origins: allowOrigins, hosts: token === undefined ? [] : 'any' }));
  if (allowOrigins.length > 0)
    app.use(cors({ origin: allowOrigins, exposeHeaders: ['Retry-After', 'Content-Range'], maxAge: 600 }));

  for (const route of ROUTES) {
    const path = basePath + route.path.replace(/\{(\w+)\}/g, ':$1');
    const method = route.method.toUpperCase();
    app.on(method, path, async (context) => {
      context.set('isPolled', route.isPolled);
      if (!route.needsNoToken) checkToken(context, token);
      const reply = await route.answer(await readInput(route, context, settings.maxBodyBytes), context, serving);
      return reply instanceof Response ? reply : context.json(reply, 200, { 'cache-control': 'no-store' });
    });
    app.all(path, (context) => {
      context.header('allow', method);
      throw new InputError('wrong-method', `${route.path} takes ${method}, not ${context.req.method}.`);
    });
  }
  app.all('*', () => {
    throw new InputError('unknown-route', `There is no such route. They are listed at ${basePath}/openapi.json.`);
  });
  app.onError((error, context) => refuse(error, context, serving));
  return app;
}
