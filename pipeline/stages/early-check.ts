import type { CaptureSession } from '../../capture/capture-session.ts';
import type { Composition } from '../../formats/composition.ts';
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

  /** Resolves once it has stopped, so that the session can be closed. */
  async cancel(reason: unknown): Promise<void> {
    this.stop.abort(reason);
    await this.findings?.catch(() => {});
  }
}
