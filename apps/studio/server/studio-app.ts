import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type Context, Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { packageRoot } from '../../../capture/package-root.ts';
import { InputError, ScenewrightError } from '../../../formats/errors.ts';
import { LIMITS } from '../../../formats/limits.ts';
import { statIfPresent } from '../../../pipeline/files/paths.ts';
import { decodeText } from '../../../pipeline/script/decode-text.ts';
import { guardRequests } from '../../http/guard-requests.ts';
import { replyWithFile } from '../../http/reply-with-file.ts';
import { type ErrorReply, routes } from '../api.ts';
import { readPoster } from './poster.ts';
import { projectRoutes } from './project-routes.ts';
import { makeRequest, readBody, sentFile } from './requests.ts';
import { toProblem } from './to-problem.ts';
import type { Workspace } from './workspace.ts';

const INTERFACE = join(packageRoot, 'dist/studio');
const LARGEST_JSON_BYTES = 6_000_000;

/** The stage may be framed and nothing else, so a scene can't take its own window to another site either. */
const POLICY = [
  "default-src 'self' data: blob: 'unsafe-inline'",
  'frame-src http://localhost:*',
  "frame-ancestors 'none'",
  "base-uri 'none'",
].join('; ');

const STATUSES: Record<string, ContentfulStatusCode> = {
  'bad-origin': 403,
  'not-found': 404,
  'would-discard-code': 409,
  'changed-on-disk': 409,
  'project-busy': 409,
  cancelled: 409,
  'too-large': 413,
  'bad-content-type': 415,
  'internal-error': 500,
};

function refuse(failure: unknown, context: Context): Response {
  const error = toProblem(failure);
  return context.json<ErrorReply>({ error }, STATUSES[error.code] ?? (failure instanceof InputError ? 400 : 422));
}

/** A page's GET for a picture or a frame has no `Origin`, but the browser still says where it came from. */
const ownPagesOnly: MiddlewareHandler = (context, next) => {
  if (['same-origin', 'none'].includes(context.req.header('sec-fetch-site') ?? 'none')) return next();
  throw new InputError('bad-origin', "Only the studio's own page may call this server.");
};

const limitJson = bodyLimit({
  maxSize: LARGEST_JSON_BYTES,
  onError() {
    throw new InputError('too-large', `The request is over ${LARGEST_JSON_BYTES / 1e6} MB. Send less.`);
  },
});

function replyWithInterface(context: Context): Promise<Response> {
  const { path } = context.req;
  const isFile = /^(\/[\w-][\w.-]*)+$/.test(path) && statIfPresent(join(INTERFACE, path))?.isFile();
  if (!isFile && /\.|%/.test(path)) throw new InputError('not-found', 'The studio has no such file.');
  const file = join(INTERFACE, isFile ? path : 'index.html');
  if (!statIfPresent(file))
    throw new ScenewrightError('not-found', "The studio's interface is not built. Run: npm run build");
  return replyWithFile(context, file);
}

/** The studio's own origin: its interface, and the routes of `api.ts`. It serves no file of a project as a page. */
export function studioApp(workspace: Workspace): Hono {
  return new Hono()
    .use(guardRequests())
    .use((context, next) => {
      context.header('content-security-policy', POLICY);
      context.header('cross-origin-resource-policy', 'same-origin');
      context.header('cache-control', 'no-store');
      return next();
    })
    .use('/api/*', ownPagesOnly, (context, next) =>
      /^\/api\/(script|projects\/[^/]+\/files)$/.test(context.req.path) ? next() : limitJson(context, next),
    )
    .get(routes.home, async (context) => context.json(await workspace.home()))
    .post('/api/script', async (context) => {
      const { name, bytes } = sentFile(context, LIMITS.scriptBytes);
      return context.json({ script: decodeText(await buffer(bytes), name).text });
    })
    .post(routes.make, async (context) =>
      context.json({ id: await workspace.make(await readBody(context, makeRequest)) }),
    )
    .get('/api/projects/:id/poster', async (context) => {
      const { folder } = workspace.subjectOf(context.req.param('id'));
      const poster = folder && (await readPoster(folder));
      if (!poster) throw new InputError('not-found', 'The project has no picture yet.');
      return context.body(new Uint8Array(poster), 200, { 'content-type': 'image/png' });
    })
    .route('/api/projects/:id', projectRoutes(workspace))
    .all('/api/*', () => {
      throw new InputError('not-found', 'The studio has no such route.');
    })
    .get('*', replyWithInterface)
    .onError(refuse);
}
