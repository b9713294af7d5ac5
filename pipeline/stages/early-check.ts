import type { CaptureSession } from '../../capture/capture-session.ts';
import type { Composition } from '../../formats/composition.ts';
import type { ProgressEvent } from '../../formats/progress.ts';
import type { Finding } from '../../formats/report.ts';
import type { RunLog } from '../run-log.ts';

/** The check of a video that is being recorded. It starts near the end of that, when cores fall idle. */
export class EarlyCheck {
  private readonly stop = new AbortController();
  private withheld?: ProgressEvent[] = [];
  private findings?: Promise<Finding[]>;

  constructor(
    private readonly session: CaptureSession,
    private readonly composition: Composition,
    private readonly log: RunLog,
  ) {}

  /** Starts it, unless it has started, and lets its progress be seen. */
  start(): Promise<Finding[]> {
    const { withheld = [] } = this;
    this.withheld = undefined;
    for (const event of withheld) this.log.run.onProgress?.(event);
    return this.startUnseen();
  }

  /** Starts it while the recording's progress is still being shown. */
  startUnseen(): Promise<Finding[]> {
    const { session, composition, log, stop } = this;
    const signal = AbortSignal.any([stop.signal, ...(log.run.signal ? [log.run.signal] : [])]);
    const onProgress = (event: ProgressEvent): void => {
      if (this.withheld) this.withheld.push(event);
      else log.run.onProgress?.(event);
    };
    this.findings ??= log.timed('check', () => session.check(composition, {}, { signal, onProgress }));
    // A failure is thrown to whoever waits for the findings.
    this.findings.catch(() => {});
    return this.findings;
  }

  /** Resolves once it has stopped, so that the session can be closed. */
  async cancel(reason: unknown): Promise<void> {
    this.stop.abort(reason);
    await this.findings?.catch(() => {});
  }
}
