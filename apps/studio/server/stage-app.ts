import { Hono } from 'hono';
import { decodePath } from '../../../capture/browser/decode-path.ts';
import { scenePolicy } from '../../../capture/browser/scene-policy.ts';
import { type ShowContent, stagePage } from '../../../pipeline/show/show-content.ts';
import { showPaths } from '../../../pipeline/show/show-paths.ts';
import { guardRequests } from '../../http/guard-requests.ts';
import { replyWithFile } from '../../http/reply-with-file.ts';
import { toProblem } from './to-problem.ts';

export const STUDIO_PAGE = 'studio.html';

/** All that scene code can reach: one project's show, read-only, on an origin of its own. */
export function stageApp(find: (path: string) => Promise<ShowContent>, allowHosts: string[] = []): Hono {
  const policy = scenePolicy(allowHosts);
  return new Hono()
    .use(guardRequests())
    .get('*', async (context) => {
      const path = decodePath(new URL(context.req.url).pathname.slice(1));
      if (path === undefined) return context.body(null, 400);
      const content = path === STUDIO_PAGE ? stagePage('Picture', 'studio-page.js', policy) : await find(path);
      // Each scene's window loads the stage again. The project's files keep their addresses when they are edited.
      const isLasting = 'file' in content && [showPaths.stage, showPaths.japanese].some((at) => path.startsWith(at));
      context.header('cache-control', isLasting ? 'max-age=600' : 'no-store');
      // As a header, it also binds a page or an SVG of the project's that a scene opens.
      context.header('content-security-policy', policy);
      context.header('cross-origin-resource-policy', 'same-origin');
      if ('status' in content) return context.body(null, content.status);
      if ('text' in content) return context.body(content.text, 200, { 'content-type': content.type });
      const reply = await replyWithFile(context, content.file);
      reply.headers.set('content-type', content.type);
      return reply;
    })
    .onError((error, context) => context.text(toProblem(error).message, 500));
}
