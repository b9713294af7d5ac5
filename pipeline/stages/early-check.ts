import type { CaptureSession } from '../../capture/capture-session.ts';
import type { Composition } from '../../formats/composition.ts';
import type { ProgressEvent, Run } from '../../formats/progress.ts';
import type { Finding } from '../../formats/report.ts';
import type { RunLog } from '../run-log.ts';

/** The check of a video that is being recorded. It starts as the last frame is in, since what follows uses only one core. */
export class EarlyCheck {
  private readonly stop = new AbortController();
  private findings?: Promise<Finding[]>;

  constructor(
    private readonly session: CaptureSession,
    private readonly composition: Composition,
    private readonly log: RunLog,
  ) {}

  /** Starts it, unless it has started. */
  start(): Promise<Finding[]> {
    const { session, composition, log, stop } = this;
    const signal = AbortSignal.any([stop.signal, ...(log.run.signal ? [log.run.signal] : [])]);
    this.findings ??= log.timed('check', () => session.check(composition, {}, { ...log.run, signal }));
    // A failure is thrown to whoever waits for the findings.
    this.findings.catch(() => {});
    return this.findings;
  }

  /** Runs the recording's work. If that fails, the check has stopped by the time this rejects. */
  async beside<Result>(work: (run: Run) => Promise<Result>): Promise<Result> {
    const { run } = this.log;
    const onProgress = (event: ProgressEvent): void => {
      run.onProgress?.(event);
      if (event.type === 'stage' && event.stage === 'join') this.start();
    };
    try {
      return await work({ ...run, onProgress });
    } catch (error) {
      this.stop.abort(error);
      await this.findings?.catch(() => {});
      throw error;
    }
  }
}
