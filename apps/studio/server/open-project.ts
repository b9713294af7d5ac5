import { rm } from 'node:fs/promises';
import { basename } from 'node:path';
import PQueue from 'p-queue';
import { makeScratchFolder } from '../../../capture/files/scratch.ts';
import type { Run } from '../../../formats/progress.ts';
import type { Notice } from '../../../formats/report.ts';
import { videoSchema } from '../../../formats/video.ts';
import { fileVersions } from '../../../pipeline/edit/file-versions.ts';
import type { ProjectEditor } from '../../../pipeline/edit/project-editor.ts';
import { projectFiles } from '../../../pipeline/project/project-files.ts';
import { showPaths } from '../../../pipeline/show/show-paths.ts';
import { type Listening, listen } from '../../http/listen.ts';
import { type Problem, routes, type Session } from '../api.ts';
import { describeScenes, projectTitle, unlessBroken } from './describe-project.ts';
import { FolderWatch } from './folder-watch.ts';
import { Inspector } from './inspector.ts';
import { Jobs } from './jobs.ts';
import { savePoster } from './poster.ts';
import type { PreviewSettings } from './preview-options.ts';
import { ShowBuilder } from './show-builder.ts';
import { SoundFollower } from './sound-follower.ts';
import { SourceFollower } from './source-follower.ts';
import { STUDIO_PAGE, stageApp } from './stage-app.ts';
import { styleChoices } from './style-choices.ts';
import { hasTimeline, type Subject } from './subject.ts';
import { toProblem } from './to-problem.ts';
import { warmUp } from './warm-up.ts';
import { whyNoModel } from './why-no-model.ts';

/** How often to look whether another run has let go of the project. */
const BUSY_RETRY_MS = 500;

type Description = Pick<Session, 'title' | 'scenes' | 'style' | 'styles' | 'versions'>;

/** A project or a lone scene while the studio has it open: its stage, and a session that follows its files. */
export class OpenProject {
  readonly scratch = makeScratchFolder();
  readonly jobs: Jobs;
  readonly shows: ShowBuilder;
  readonly sound: SoundFollower;
  readonly inspector = new Inspector(() => this.onInspected());
  readonly sources?: SourceFollower;
  /** Whatever reads or writes the project's files takes its turn here. */
  readonly turns = new PQueue({ concurrency: 1 });
  readonly listeners = new Set<() => void>();
  props: Record<string, unknown>;
  /** From the first edit on. */
  editor?: ProjectEditor;
  /** What the last edit had to say. */
  editNotices: Notice[] = [];
  /** Set where rules are making the first scenes, so that a fault which stops them can be mended by a save. */
  makeAgain?: () => void;
  private readonly stop = new AbortController();
  private readonly usedStyles = new Set<string>();
  private readonly notices = new Map<string, Notice>();
  private readonly run: Run;
  private readonly watch: FolderWatch;
  private stage?: Listening;
  private description: Description;
  /** Set with the description, so that a problem goes only when the mended show is there. */
  private problems: Problem[] = [];
  private inspected?: string;
  private serial = 0;
  private isReloadDue = false;

  constructor(
    readonly subject: Subject,
    readonly settings: PreviewSettings,
  ) {
    const { root, folder, input } = subject;
    this.run = { signal: this.stop.signal, onProgress: (event) => event.type === 'notice' && this.tell(event) };
    this.props = settings.props ?? {};
    this.description = { title: basename(input), scenes: [], style: '', styles: [], versions: {} };
    this.jobs = new Jobs(root, () => this.publish());
    this.shows = new ShowBuilder(subject, settings, this.scratch, this.run, (file) => this.watch.include(file));
    this.sound = new SoundFollower(this.run, () => this.publish());
    this.sources = folder && new SourceFollower(folder);
    this.watch = new FolderWatch({
      root,
      isDeep: folder !== undefined,
      onChange: () => this.reloadSoon(),
      onError: (error) =>
        this.tell({ level: 'warning', message: `Saved files may not reload. ${toProblem(error).message}` }),
    });
  }

  /** Resolves once there is a first session. */
  async start(): Promise<void> {
    const app = stageApp((path) => this.shows.find(path), this.settings.allowHosts);
    this.stage = await listen(app, { port: 0 });
    await this.turns.add(() => this.rebuild());
    void warmUp(this.subject.folder !== undefined, this.stop.signal);
  }

  get session(): Session {
    const { subject, shows, sources, sound, inspector, description } = this;
    // Another host name makes it another site, so a busy scene can't hold up the interface.
    const stage = `http://localhost:${this.stage?.port}/`;
    const at = routes.session(subject.id);
    return {
      ...description,
      ...this.editor?.labels,
      id: subject.id,
      serial: this.serial,
      kind: subject.folder ? 'project' : 'scene',
      stageUrl: stage + STUDIO_PAGE,
      exportUrl: stage + showPaths.exportPage,
      show: shows.built?.show,
      showKey: shows.key,
      scenes: description.scenes.map((scene, index) => ({
        ...scene,
        thumbnails: inspector.thumbnails(index).map(({ frame, name }) => ({ frame, url: `${at}/thumbnails/${name}` })),
      })),
      planned: shows.planned,
      problems: this.problems,
      notices: [
        ...this.notices.values(),
        ...(sources?.notices ?? []),
        ...shows.notices,
        ...sound.notices,
        ...this.editNotices,
      ],
      waveformUrl: sound.waveform && `${at}/waveform?of=${sound.waveform.key}`,
      findings: inspector.findings,
      props: this.props,
      whyNoRevise: subject.folder?.has(projectFiles.direction)
        ? whyNoModel('Revising')
        : 'Only a project that `make` has directed can be revised. Edit the scene in your editor.',
      job: this.jobs.last,
    };
  }

  /** Follows the files in its turn. Calls that come while one waits are one. */
  reloadSoon(): void {
    if (this.isReloadDue || this.stop.signal.aborted) return;
    this.isReloadDue = true;
    void this.turns.add(() => {
      this.isReloadDue = false;
      return this.reload();
    });
  }

  /** Carries changed files into the scenes, and builds the show. The caller has the turn. */
  async reload(): Promise<void> {
    const { folder, root } = this.subject;
    try {
      const mayRefresh = folder && this.jobs.running !== 'make' && hasTimeline(folder);
      const isBusy = mayRefresh && !(await this.sources?.follow(this.run));
      if (!mayRefresh && this.jobs.last?.status === 'failed' && this.sources?.isBehind) this.makeAgain?.();
      if (isBusy) setTimeout(() => this.reloadSoon(), BUSY_RETRY_MS).unref();
    } catch (error) {
      this.tell({ level: 'warning', message: toProblem(error, root).message });
    }
    await this.rebuild();
  }

  /** Builds the show from the files as they are. The caller has the turn. */
  async rebuild(): Promise<void> {
    const { shows, subject, settings } = this;
    if (this.stop.signal.aborted) return;
    await shows.build(this.props);
    if (this.stop.signal.aborted) return;
    try {
      this.description = this.describe();
    } catch (error) {
      shows.problems.push(toProblem(error, subject.root));
    }
    // A broken style is met both when the scenes are made and when they are read.
    const problems = [...(this.sources?.problems ?? []), ...shows.problems];
    this.problems = [...new Map(problems.map((problem) => [problem.message, problem])).values()];
    const { built, filesVersion, cacheDir } = shows;
    if (built && !shows.planned && problems.length === 0) this.jobs.noteMade();
    this.sound.follow(built?.sound);
    // A design or a comment can change the findings and not the show.
    const state = JSON.stringify([shows.key, shows.problems, this.description.versions]);
    if (built && !shows.planned && state !== this.inspected) {
      this.inspected = state;
      this.inspector.inspect(built, filesVersion, { cacheDir, allowHosts: settings.allowHosts });
    }
    this.publish();
  }

  publish(): void {
    this.serial++;
    for (const listener of this.listeners) listener();
  }

  async close(): Promise<void> {
    this.stop.abort();
    await Promise.all([this.jobs.cancel(), this.watch.close(), this.stage?.close(), this.inspector.close()]);
    await Promise.all([this.turns.onIdle(), this.sound.idle(), this.shows.close()]);
    await rm(this.scratch, { recursive: true, force: true, maxRetries: 3 });
  }

  private describe(): Description {
    const { folder, input, root } = this.subject;
    const composition = this.shows.built?.playback.composition;
    const scenes = composition ? describeScenes(composition, folder) : [];
    if (!folder)
      return { title: basename(input), scenes, style: composition?.style.name ?? '', styles: [], versions: {} };
    const style = unlessBroken(() => folder.read(projectFiles.video, videoSchema))?.style ?? this.description.style;
    if (style) this.usedStyles.add(style);
    const styles = styleChoices(root, this.usedStyles);
    return { title: projectTitle(folder), scenes, style, styles, versions: fileVersions(folder) };
  }

  private tell({ level, message }: Notice): void {
    this.notices.set(message, { level, message });
    this.publish();
  }

  private onInspected(): void {
    const png = this.inspector.pictures.get(this.inspector.thumbnails(0).at(-1)?.name ?? '');
    if (png && this.subject.folder) savePoster(this.subject.folder, png);
    this.publish();
  }
}
