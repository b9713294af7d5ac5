import type { Edit } from '../../formats/edit.ts';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import { decodeStored } from '../files/decode-stored.ts';
import { hashContent } from '../files/hash.ts';
import { lockProject } from '../project/lock-project.ts';
import { hashFile } from '../project/project.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import type { RunLog } from '../run-log.ts';
import { applyChange, changeSince, type FileChange, filesInTheWay, reversed, takeSnapshot } from './file-change.ts';
import { planEdit } from './plan-edit.ts';

const MOST_STEPS = 200;

interface Step {
  label: string;
  change: FileChange;
}

export interface EditSettings {
  /** The `fileVersions` that the user was looking at. */
  versions: Record<string, string>;
  discardCode?: boolean;
  allowHosts?: string[];
}

/** Makes edits to a project, whole or not at all, with undo and redo. Calls must not overlap. */
export class ProjectEditor {
  private readonly steps = { undo: [] as Step[], redo: [] as Step[] };
  /** For each file, the versions that this editor has taken it through since anyone else wrote it, the newest last. */
  private readonly lineage = new Map<string, (string | undefined)[]>();

  constructor(
    private readonly folder: ProjectFolder,
    /** Carries changed files into the scenes. The lock is held meanwhile. */
    private readonly refresh: (run: Run) => Promise<void>,
  ) {}

  /** What undo and redo would do. */
  get labels(): { undo?: string; redo?: string } {
    return { undo: this.steps.undo.at(-1)?.label, redo: this.steps.redo.at(-1)?.label };
  }

  async edit(edit: Edit, settings: EditSettings, log: RunLog): Promise<void> {
    const { folder } = this;
    const { label, files, isWhole, apply } = planEdit(folder, edit, settings);
    const unlock = lockProject(folder);
    let isLocked = true;
    try {
      this.refuseChanged(files, settings.versions);
      const before = takeSnapshot(folder);
      // A revision leaves the files of scenes as a model's, so one that is the user's afterwards was saved meanwhile.
      const written = isWhole ? files.filter((file) => !file.includes('/')) : files;
      if (isWhole) unlock();
      isLocked = !isWhole;
      try {
        await apply(log);
        if (!isWhole) await this.refresh(log.run);
      } catch (error) {
        const change = changeSince(folder, before, written);
        // With replies in files, a revision goes on from here when it is asked for again.
        if (error instanceof ScenewrightError && error.code === 'awaiting-reply') this.record({ label, change });
        else applyChange(folder, reversed(change));
        throw error;
      }
      this.record({ label, change: changeSince(folder, before, written) });
    } finally {
      if (isLocked) unlock();
    }
  }

  /** Puts the files back as they were. The caller then has the scenes follow. */
  step(way: 'undo' | 'redo'): void {
    const step = this.steps[way].at(-1);
    if (!step) throw new InputError(`nothing-to-${way}`, `There is nothing to ${way}.`);
    const change = way === 'undo' ? reversed(step.change) : step.change;
    const unlock = lockProject(this.folder);
    try {
      const files = filesInTheWay(this.folder, change);
      if (files.length > 0) {
        const message = `${files.join(', ')} changed on disk after "${step.label}", and to ${way} it would lose that. Nothing was written.`;
        throw new ScenewrightError('changed-on-disk', message, { file: files[0] });
      }
      applyChange(this.folder, change);
    } finally {
      unlock();
    }
    this.steps[way].pop();
    this.steps[way === 'undo' ? 'redo' : 'undo'].push(step);
    this.noteOwn(change);
  }

  private refuseChanged(files: string[], versions: EditSettings['versions']): void {
    const changed = files.filter((file) => {
      const hash = hashFile(this.folder, file);
      const own = this.lineage.get(file) ?? [];
      return hash !== versions[file] && !(own.at(-1) === hash && own.includes(versions[file]));
    });
    if (changed.length === 0) return;
    const message = `${changed.join(', ')} changed on disk after you began this edit, so nothing was written. The edit can be made on top of that change.`;
    throw new ScenewrightError('changed-on-disk', message, { file: changed[0] });
  }

  private record(step: Step): void {
    if (step.change.to.files.size === 0) return;
    this.steps.undo = [...this.steps.undo.slice(1 - MOST_STEPS), step];
    this.steps.redo = [];
    this.noteOwn(step.change);
  }

  private noteOwn({ from, to }: FileChange): void {
    for (const file of to.files.keys()) {
      if (file.endsWith('.wav')) continue;
      const [old, fresh] = [from, to]
        .map(({ files }) => files.get(file))
        .map((bytes) => bytes && hashContent(decodeStored(bytes)));
      const own = this.lineage.get(file);
      this.lineage.set(file, [...(own && own.at(-1) === old ? own : [old]), fresh]);
    }
  }
}
