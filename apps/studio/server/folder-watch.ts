import { dirname, join, relative, sep } from 'node:path';
import type { FSWatcher } from 'chokidar';
import { statIfPresent } from '../../../pipeline/files/paths.ts';

/** An editor may save in several steps, and the watcher drops a second change to a file within 50 ms. */
const SETTLE_MS = 60;
const PROJECT_DEPTH = 4;
const UNWATCHED = /^(\.|node_modules$)/;

interface WatchSettings {
  root: string;
  /** A lone scene may be in a folder of any size, so there only the folders of the files that it uses are watched. */
  isDeep: boolean;
  /** It is also called once when watching has begun. */
  onChange(): void;
  onError(error: unknown): void;
}

/** Tells of changes to a folder's files, a burst at a time. */
export class FolderWatch {
  private readonly watcher: Promise<FSWatcher>;
  private readonly folders = new Set<string>();
  private timer?: NodeJS.Timeout;
  private isClosed = false;

  constructor(private readonly settings: WatchSettings) {
    const { root, isDeep, onError } = settings;
    const ignored = (path: string) =>
      relative(root, path)
        .split(sep)
        .some((part) => UNWATCHED.test(part));
    const depth = isDeep ? PROJECT_DEPTH : 0;
    this.folders.add(root);
    this.watcher = import('chokidar').then(({ watch }) =>
      watch(root, { ignored, depth, ignoreInitial: true, ignorePermissionErrors: true, atomic: false })
        .on('all', () => this.note())
        .on('ready', () => this.note())
        .on('error', onError),
    );
  }

  /** Makes sure that a file is watched, or else the place where it would appear. */
  include(file: string): void {
    const { root, isDeep } = this.settings;
    if (isDeep && file.split('/').length <= PROJECT_DEPTH + 1) return;
    let folder = dirname(join(root, file));
    while (folder.length > root.length && !statIfPresent(folder)) folder = dirname(folder);
    if (!folder.startsWith(root) || this.folders.has(folder)) return;
    this.folders.add(folder);
    void this.watcher.then((watcher) => this.isClosed || watcher.add(folder));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await (await this.watcher).close();
  }

  private note(): void {
    if (this.isClosed) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.settings.onChange(), SETTLE_MS);
  }
}
