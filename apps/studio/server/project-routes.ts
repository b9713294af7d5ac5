import { type Context, Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import { InputError } from '../../../formats/errors.ts';
import { LIMITS } from '../../../formats/limits.ts';
import { replyWithFile } from '../../http/reply-with-file.ts';
import { editProject, stepHistory } from './edit-project.ts';
import { downloads, startExport } from './export-video.ts';
import { startMake } from './make-project.ts';
import type { OpenProject } from './open-project.ts';
import {
  editRequest,
  emptyRequest,
  exportRequest,
  faultRequest,
  propsRequest,
  readBody,
  sentFile,
} from './requests.ts';
import { saveUpload } from './save-upload.ts';
import { toProblem } from './to-problem.ts';
import type { Workspace } from './workspace.ts';

/** Progress comes with every frame, which is more often than anyone can read it. */
const LEAST_GAP_MS = 40;

const gone = (what: string) => new InputError('not-found', `That ${what} is no longer there.`);

function streamSessions(context: Context, project: OpenProject): Response {
  return streamSSE(context, async (stream) => {
    let wake = () => {};
    const listener = () => wake();
    project.listeners.add(listener);
    stream.onAbort(listener);
    while (!stream.aborted) {
      const changed = new Promise<void>((resolve) => {
        wake = resolve;
      });
      await stream.writeSSE({ data: JSON.stringify(project.session) });
      await Promise.all([changed, stream.sleep(LEAST_GAP_MS)]);
    }
    project.listeners.delete(listener);
  });
}

function attachment(name: string): string {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${name.replace(/[^\w.-]/g, '_')}"; filename*=UTF-8''${encoded}`;
}

/** The routes under `/api/projects/:id`. */
export function projectRoutes(workspace: Workspace) {
  const app = new Hono<{ Variables: { project: OpenProject } }>();
  /** A route that changes something, and answers with the session. */
  const change = (work: (project: OpenProject, context: Context) => Promise<void>) => async (context: Context) => {
    const project: OpenProject = context.get('project');
    await work(project, context);
    return context.json(project.session);
  };
  const action = (work: (project: OpenProject) => Promise<void> | void) =>
    change((project, context) => readBody(context, emptyRequest).then(() => work(project)));
  return app
    .use(async (context, next) => {
      context.set('project', await workspace.project(context.req.param('id') ?? ''));
      await next();
    })
    .get('/', (context) => context.json(context.var.project.session))
    .get('/events', (context) => streamSessions(context, context.var.project))
    .get('/waveform', (context) => {
      const { waveform } = context.var.project.sound;
      if (!waveform) throw gone('waveform');
      return context.json(waveform.value);
    })
    .get('/thumbnails/:name', (context) => {
      const png = context.var.project.inspector.pictures.get(context.req.param('name'));
      if (!png) throw gone('thumbnail');
      return context.body(new Uint8Array(png), 200, { 'content-type': 'image/png' });
    })
    .get('/download/:job', (context) => {
      const download = downloads.get(context.var.project);
      if (download?.id !== Number(context.req.param('job'))) throw gone('export');
      context.header('content-disposition', attachment(download.name));
      return replyWithFile(context, download.path);
    })
    .post('/fault', async (context) => {
      const fault = await readBody(context, faultRequest);
      const { shows, subject } = context.var.project;
      if (!shows.built?.show.plan.scenes[fault.scene]) throw gone('scene');
      return context.json(toProblem(shows.built.explain(fault), subject.root));
    })
    .post('/files', async (context) => {
      const { name, bytes } = sentFile(context, LIMITS.mediaBytes);
      return context.json({ path: await saveUpload(context.var.project.subject.root, name, bytes) });
    })
    .put(
      '/props',
      change(async (project, context) => {
        project.props = (await readBody(context, propsRequest)).props;
        await project.turns.add(() => project.rebuild());
      }),
    )
    .post(
      '/edits',
      change(async (project, context) => editProject(project, await readBody(context, editRequest))),
    )
    .post(
      '/undo',
      action((project) => stepHistory(project, 'undo')),
    )
    .post(
      '/redo',
      action((project) => stepHistory(project, 'redo')),
    )
    .post(
      '/export',
      change(async (project, context) => startExport(project, await readBody(context, exportRequest))),
    )
    .post(
      '/resume',
      action((project) => startMake(project)),
    )
    .post(
      '/cancel',
      action(({ jobs }) => jobs.cancel()),
    );
}
