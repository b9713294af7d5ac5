import { join } from 'node:path';
import { SharedBrowser } from '../../../capture/browser/shared-browser.ts';
import type { Composition } from '../../../formats/composition.ts';
import type { Run } from '../../../formats/progress.ts';
import type { Notice } from '../../../formats/report.ts';
import { hashData } from '../../../pipeline/files/hash.ts';
import { statIfPresent } from '../../../pipeline/files/paths.ts';
import { DEFAULT_SCENE_MS } from '../../../pipeline/options/options.ts';
import { openMeasured } from '../../../pipeline/project/open-measured.ts';
import { RunLog } from '../../../pipeline/run-log.ts';
import { type BuiltShow, buildShow } from '../../../pipeline/show/build-show.ts';
import { type ShowContent, showContent } from '../../../pipeline/show/show-content.ts';
import { showPaths } from '../../../pipeline/show/show-paths.ts';
import type { Problem, Session } from '../api.ts';
import { arrivingScenes } from './arriving-scenes.ts';
import type { PreviewSettings } from './preview-options.ts';
import { hasTimeline, type Subject } from './subject.ts';
import { toProblem } from './to-problem.ts';

/** Builds the show from the files as they are, and keeps the last one that could be built. */
export class ShowBuilder {
  built?: BuiltShow;
  planned: Session['planned'];
  problems: Problem[] = [];
  notices: Notice[] = [];
  cacheDir: string;
  /** Goes up when a file changes that a scene has loaded as it played, which the show itself doesn't tell. */
  filesVersion = 0;
  private readonly loaded = new Map<string, string>();
  /** For a lone scene that works out its own length. It starts only then. */
  private readonly browser = new SharedBrowser();

  constructor(
    private readonly subject: Subject,
    private readonly settings: PreviewSettings,
    scratch: string,
    private readonly run: Run,
    private readonly onUse: (file: string) => void,
  ) {
    this.cacheDir = join(scratch, 'cache');
  }

  get key(): string {
    return this.built ? hashData([this.built.show, this.filesVersion]) : '';
  }

  async build(props: Record<string, unknown>): Promise<void> {
    const { root } = this.subject;
    const log = new RunLog({ signal: this.run.signal }, { browser: this.browser });
    try {
      const composition = await this.read(props, log);
      const { cacheDir, built: previous, settings } = this;
      if (composition)
        this.built = await buildShow(composition, { cacheDir, allowHosts: settings.allowHosts, previous }, this.run);
      this.problems = (this.built?.errors ?? []).map((error) => toProblem(error, root));
    } catch (error) {
      this.problems = [toProblem(error, root)];
    }
    this.notices = log.notices;
    const bundled = [...(this.built?.playback.bundles.values() ?? [])].flatMap(({ files }) => Object.keys(files));
    for (const file of [...bundled, ...this.problems.flatMap(({ file }) => file ?? [])]) this.onUse(file);
    const changed = [...this.loaded].filter(([file, stamp]) => this.stamp(file) !== stamp);
    for (const [file] of changed) this.noteLoaded(file);
    if (changed.length > 0) this.filesVersion++;
  }

  /** What the stage has at a path. Its own pages and scripts are there before any show is. */
  async find(path: string): Promise<ShowContent> {
    const { root } = this.subject;
    const convert = () => Promise.reject(new Error('There is no show yet.'));
    const content = await (this.built?.find(path) ??
      showContent({ root, policy: '', bundles: [], sounds: [], convert }, path));
    const area = [showPaths.files, showPaths.converted].find((each) => path.startsWith(each));
    const file = path.slice(area?.length ?? 0);
    const isProjects =
      'status' in content ? content.status !== 403 : 'file' in content && (area || content.file === join(root, file));
    if (isProjects && !this.loaded.has(file)) this.noteLoaded(file);
    return content;
  }

  close(): Promise<void> {
    return this.browser.close();
  }

  private async read(props: Record<string, unknown>, log: RunLog): Promise<Composition | undefined> {
    const { input, folder } = this.subject;
    const { durationMs, size, fps, allowHosts } = this.settings;
    if (folder && !hasTimeline(folder)) {
      const { planned, composition } = arrivingScenes(folder);
      this.planned = planned;
      return composition && { ...composition, props };
    }
    this.planned = undefined;
    const options = { durationMs, size, fps, props, allowHosts, defaultMs: DEFAULT_SCENE_MS };
    const { composition, cacheDir } = await openMeasured(input, options, log, true);
    this.cacheDir = cacheDir ?? this.cacheDir;
    return composition;
  }

  private stamp(file: string): string {
    const stats = statIfPresent(join(this.subject.root, file));
    return `${stats?.size} ${stats?.ctimeMs}`;
  }

  private noteLoaded(file: string): void {
    this.loaded.set(file, this.stamp(file));
    this.onUse(file);
  }
}
