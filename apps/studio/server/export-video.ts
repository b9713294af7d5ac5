import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../formats/errors.ts';
import { isSameShape } from '../../../pipeline/project/resolve-settings.ts';
import { type ExportRequest, exportName, routes } from '../api.ts';
import type { OpenProject } from './open-project.ts';
import { refuseUnfinished } from './subject.ts';

/** Only the last export is kept, until the studio ends. */
const folderOf = ({ scratch }: OpenProject) => join(scratch, 'export');

/** Records what the preview shows, for download. The project's own video is left as it is. */
export function startExport(project: OpenProject, { format, size: scaledTo, ...request }: ExportRequest): void {
  const { subject, settings, jobs, turns, shows } = project;
  jobs.refuseIfRunning();
  refuseUnfinished(subject);
  const plan = shows.built?.show.plan;
  if (plan && scaledTo && !isSameShape(plan, scaledTo)) {
    throw new InputError('wrong-shape', `The video is ${plan.width}x${plan.height}. Give a size of the same shape.`);
  }
  const name = exportName(project.session, format);
  void jobs.start('export', async (run, job) => {
    const { renderWith } = await import('../../../pipeline/operations/render.ts');
    // A file that was saved just now is carried into the scenes first.
    await turns.add(() => {});
    rmSync(folderOf(project), { recursive: true, force: true });
    const { durationMs, size, fps, allowHosts } = settings;
    const call = { input: subject.input, output: join(folderOf(project), name), props: project.props };
    const { output } = await renderWith(
      { ...call, durationMs, size, fps, allowHosts, ...request, ...run },
      {},
      scaledTo,
    );
    job.download = { url: `${routes.session(subject.id)}/download/${job.id}`, name, bytes: statSync(output).size };
    downloads.set(project, { id: job.id, name, path: output });
  });
  downloads.delete(project);
}

/** The last finished export of each project. */
export const downloads = new WeakMap<OpenProject, { id: number; name: string; path: string }>();
