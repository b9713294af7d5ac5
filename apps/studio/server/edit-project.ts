import { InputError } from '../../../formats/errors.ts';
import type { Run } from '../../../formats/progress.ts';
import type { ProjectEditor } from '../../../pipeline/edit/project-editor.ts';
import { RunLog } from '../../../pipeline/run-log.ts';
import type { EditRequest } from '../api.ts';
import type { OpenProject } from './open-project.ts';
import { refuseUnfinished } from './subject.ts';

/** These may take long enough to want progress and a way to cancel. */
const SLOW_EDITS = ['narration', 'revise'];

/** Lends the project's editor in its turn, and has the session follow whatever comes of it. */
async function withEditor(project: OpenProject, work: (editor: ProjectEditor) => Promise<void> | void): Promise<void> {
  const { subject, sources, jobs, turns } = project;
  const { folder } = subject;
  if (!folder || !sources) throw new InputError('bad-edit', 'A lone scene has no design. Change it in its code.');
  await turns.add(async () => {
    const { ProjectEditor } = await import('../../../pipeline/edit/project-editor.ts');
    jobs.refuseIfRunning();
    refuseUnfinished(subject);
    project.editor ??= new ProjectEditor(folder, (run) => sources.refresh(run));
    project.editNotices = [];
    try {
      await work(project.editor);
    } finally {
      await project.reload();
    }
  });
}

export function editProject(project: OpenProject, { edit, ...settings }: EditRequest): Promise<void> {
  return withEditor(project, async (editor) => {
    const { styles } = project.session;
    if (edit.type === 'style' && !styles.some(({ name }) => name === edit.style)) {
      const names = styles.map(({ name }) => name).join(', ');
      throw new InputError('unknown-style', `There is no style "${edit.style}". Use ${names}.`);
    }
    const work = async (run: Run) => {
      const log = new RunLog(run);
      await editor.edit(edit, { ...settings, allowHosts: project.settings.allowHosts }, log);
      project.editNotices = log.notices;
    };
    if (!SLOW_EDITS.includes(edit.type)) return work({});
    await project.jobs.start('edit', ({ signal, onProgress }) =>
      work({ signal, onProgress: (event) => event.type === 'stage' && onProgress?.(event) }),
    );
  });
}

export function stepHistory(project: OpenProject, way: 'undo' | 'redo'): Promise<void> {
  return withEditor(project, (editor) => editor.step(way));
}
