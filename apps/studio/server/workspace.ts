import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../../formats/errors.ts';
import { videoSchema } from '../../../formats/video.ts';
import { statIfPresent } from '../../../pipeline/files/paths.ts';
import { projectFiles } from '../../../pipeline/project/project-files.ts';
import { ProjectFolder } from '../../../pipeline/project/project-folder.ts';
import { timelineLengthMs } from '../../../pipeline/timeline/align-timeline.ts';
import { type Home, type MakeRequest, type ProjectSummary, routes } from '../api.ts';
import { projectTitle, unlessBroken } from './describe-project.ts';
import { catchUp, newProject, startMake } from './make-project.ts';
import { OpenProject } from './open-project.ts';
import { hasPoster } from './poster.ts';
import type { PreviewSettings } from './preview-options.ts';
import { builtInChoices } from './style-choices.ts';
import { canBeOpened, projectSubject, type Subject } from './subject.ts';
import { whyNoModel } from './why-no-model.ts';

/** What one studio may open: what the command was given, or else the projects in `outputs/`. */
export class Workspace {
  private readonly outputs = resolve('outputs');
  private readonly opened = new Map<string, { project: OpenProject; started: Promise<void> }>();

  constructor(
    private readonly only: Subject | undefined,
    private readonly settings: PreviewSettings,
  ) {}

  async home(): Promise<Home> {
    const styles = builtInChoices;
    if (this.only) return { opened: this.only.id, projects: [], styles, voices: [] };
    const { FLITE_VOICES } = await import('../../../pipeline/voice/flite/flite-voice.ts');
    const projects = this.names().flatMap((name) => this.summarize(name) ?? []);
    return {
      projects: projects.sort((a, b) => b.modifiedMs - a.modifiedMs),
      styles,
      voices: [...FLITE_VOICES.map(({ name }) => name), 'none'],
      whyNoModel: whyNoModel('A prompt'),
    };
  }

  /** An id is only ever compared with what is there, so no id can name another place. */
  subjectOf(id: string): Subject {
    const listed = !this.only && this.names().includes(id) ? projectSubject(join(this.outputs, id)) : undefined;
    if (listed?.folder && (canBeOpened(listed.folder) || this.opened.has(id))) return listed;
    if (this.only?.id === id) return this.only;
    throw new InputError('not-found', `This studio has no project called ${JSON.stringify(id)}.`);
  }

  async project(id: string): Promise<OpenProject> {
    const { project, started } = this.opened.get(id) ?? this.open(this.subjectOf(id), catchUp);
    await started;
    return project;
  }

  async make(request: MakeRequest): Promise<string> {
    if (this.only) {
      throw new InputError('bad-request', 'To start a new video, run `scenewright preview` with no argument.');
    }
    const { root, call } = await newProject(this.outputs, request);
    const subject = projectSubject(root);
    // A project of that name was open, and its folder has been removed since.
    await this.opened.get(subject.id)?.project.close();
    await this.open(subject, (project) => startMake(project, call)).started;
    return subject.id;
  }

  async close(): Promise<void> {
    const closing = [...this.opened.values()].map(async ({ project, started }) => {
      await started.catch(() => {});
      await project.close();
    });
    await Promise.all(closing);
  }

  private open(subject: Subject, then: (project: OpenProject) => void) {
    const project = new OpenProject(subject, this.settings);
    const entry = { project, started: project.start().then(() => then(project)) };
    this.opened.set(subject.id, entry);
    return entry;
  }

  /** A link is not listed, since it may lead anywhere. */
  private names(): string[] {
    if (!statIfPresent(this.outputs)?.isDirectory()) return [];
    const entries = readdirSync(this.outputs, { withFileTypes: true });
    return entries.filter((entry) => entry.isDirectory() && !entry.name.startsWith('.')).map(({ name }) => name);
  }

  private summarize(id: string): ProjectSummary | undefined {
    const folder = new ProjectFolder(join(this.outputs, id));
    try {
      const isBusy = this.opened.get(id)?.project.jobs.running !== undefined;
      if (!canBeOpened(folder) && !isBusy) return undefined;
      const scenes = unlessBroken(() => folder.read(projectFiles.video, videoSchema))?.scenes ?? [];
      const files = [...folder.list(''), ...folder.list('design'), ...folder.list('scenes')];
      const times = files.map((file) =>
        file === projectFiles.cache ? 0 : (statIfPresent(folder.path(file))?.mtimeMs ?? 0),
      );
      return {
        id,
        title: projectTitle(folder),
        scenes: scenes.length,
        durationMs: timelineLengthMs(scenes),
        modifiedMs: Math.max(0, ...times),
        posterUrl: hasPoster(folder) ? `${routes.session(id)}/poster` : undefined,
        isBusy,
      };
    } catch {
      // One folder that can't be read, such as another user's, must not hide the rest.
      return undefined;
    }
  }
}
