import type { SharedBrowser } from '../../capture/browser/shared-browser.ts';
import type { CaptureSession, CaptureSettings, RecordRun } from '../../capture/capture-session.ts';
import type { Composition } from '../../formats/composition.ts';
import { outputFormatOf } from '../../formats/output-format.ts';
import type { Budget } from '../models/budget.ts';
import type { RateLimit } from '../models/rate-limit.ts';

/** A final video to record. `folder` is the project's, or the one that a lone scene is in. */
export interface RecordJob extends Pick<CaptureSettings, 'capture' | 'allowHosts' | 'cacheDir'> {
  folder: string;
  composition: Composition;
  target: Parameters<CaptureSession['record']>[1];
}

/** Does what `CaptureSession.record` does, for an MP4. */
export type RecordVideo = (job: RecordJob, run: RecordRun) => ReturnType<CaptureSession['record']>;

/** What several calls of `makeWith` and `renderWith` have in common. Whoever made the browser closes it. */
export interface Shared {
  browser?: SharedBrowser;
  rateLimit?: RateLimit;
  /** It holds beside a call's own `budgetUsd`. */
  budget?: Budget;
  record?: RecordVideo;
  /** For scripts from strangers: the images and the style file that a script names come only from this folder. */
  filesRoot?: string;
}

/** Records a final video in `session`, unless the run was given another way. */
export function recordVideo(
  session: CaptureSession,
  job: Omit<RecordJob, 'folder'>,
  { record }: Shared,
  run: RecordRun,
): ReturnType<RecordVideo> {
  const { composition, target } = job;
  const format = outputFormatOf(target.output);
  if (record && format === '.mp4') return record({ ...job, folder: composition.root }, run);
  if (record) {
    const message = `Only MP4 is shared out among workers, so the ${format} is recorded on this machine.`;
    run.onProgress?.({ type: 'notice', level: 'info', message });
  }
  return session.record(composition, target, run);
}
