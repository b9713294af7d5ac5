import type { Run } from '../../../formats/progress.ts';
import type { Notice } from '../../../formats/report.ts';
import { statIfPresent } from '../../../pipeline/files/paths.ts';
import { lockProject } from '../../../pipeline/project/lock-project.ts';
import { projectFiles } from '../../../pipeline/project/project-files.ts';
import type { ProjectFolder } from '../../../pipeline/project/project-folder.ts';
import { RunLog } from '../../../pipeline/run-log.ts';
import type { Problem } from '../api.ts';
import { toProblem } from './to-problem.ts';

const SOURCE_FOLDERS = ['design', 'narration', 'assets', projectFiles.styleFiles];

/** Changes when anything does that scenes are made from. A style may be any JSON file beside `video.json`. */
function fingerprint(folder: ProjectFolder): string {
  const { script, ledger, report } = projectFiles;
  const settings = folder.list('').filter((file) => file.endsWith('.json') && file !== ledger && file !== report);
  const files = [script, ...settings, ...SOURCE_FOLDERS.flatMap((name) => folder.list(name))];
  const stamps = files.map((file) => {
    const stats = statIfPresent(folder.path(file));
    return [file, stats?.size, stats?.ctimeMs];
  });
  return JSON.stringify([stamps, folder.list('scenes')]);
}

/** Keeps a project's scenes up with its designs, assets, style and script. */
export class SourceFollower {
  /** Of the last refresh. */
  problems: Problem[] = [];
  notices: Notice[] = [];
  private seen: string;

  constructor(private readonly folder: ProjectFolder) {
    this.seen = fingerprint(folder);
  }

  get isBehind(): boolean {
    return fingerprint(this.folder) !== this.seen;
  }

  /** Has the next `follow` refresh the project, whether or not a file changes. */
  forget(): void {
    this.seen = '';
  }

  /** Another run has brought the project up to date. */
  accept(): void {
    this.seen = fingerprint(this.folder);
    this.problems = [];
    this.notices = [];
  }

  /** Refreshes the project if a file has changed. Returns false if another run holds it, so that it must be tried again. */
  async follow(run: Run): Promise<boolean> {
    const { folder } = this;
    if (!this.isBehind || !folder.has(projectFiles.direction)) return true;
    let unlock: (() => void) | undefined;
    try {
      unlock = lockProject(folder);
      await this.refresh(run);
    } catch (error) {
      const problem = toProblem(error, folder.root);
      if (problem.code === 'project-busy') return false;
      this.problems = [problem];
    } finally {
      unlock?.();
    }
    return true;
  }

  /** For a caller that holds the lock. */
  async refresh(run: Run): Promise<void> {
    const { folder } = this;
    // Taken first, so that a file that is saved meanwhile counts as changed.
    this.seen = fingerprint(folder);
    if (!folder.has(projectFiles.direction) && !folder.has(projectFiles.script)) return;
    const { refreshProject } = await import('../../../pipeline/edit/refresh-project.ts');
    const log = new RunLog({
      signal: run.signal,
      onProgress: (event) => event.type === 'stage' && run.onProgress?.(event),
    });
    await refreshProject(folder, log);
    this.problems = [];
    this.notices = log.notices.filter(({ level }) => level === 'warning');
  }
}
