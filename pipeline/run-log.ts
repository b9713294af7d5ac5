import type { ProgressEvent, Run } from '../formats/progress.ts';
import type { Notice } from '../formats/report.ts';
import type { Shared } from './operations/shared.ts';

/** Passes progress on to the caller, and keeps the notices and times for the result. */
export class RunLog {
  readonly notices: Notice[] = [];
  readonly fallbacks: string[] = [];
  lastStage = 'script';
  /** For the stages that this operation calls. */
  readonly run: Run;
  private readonly startedMs = performance.now();
  private readonly spentMs: Record<string, number> = {};

  constructor(
    private readonly caller: Run = {},
    readonly shared: Shared = {},
  ) {
    this.run = { signal: caller.signal, onProgress: (event) => this.emit(event) };
  }

  info(message: string): void {
    this.emit({ type: 'notice', level: 'info', message });
  }

  warn(message: string): void {
    this.emit({ type: 'notice', level: 'warning', message });
  }

  /** Something stands in for a model's failed work. It is a warning, goes in the report, and fails `--strict`. */
  fallback(message: string): void {
    if (!this.fallbacks.includes(message)) this.fallbacks.push(message);
    this.warn(message);
  }

  stage(stage: string, scenes?: { done: number; total: number }): void {
    this.lastStage = stage;
    this.emit({ type: 'stage', stage, ...(scenes && { ...scenes, unit: 'scenes' }) });
  }

  async timed<Result>(stage: string, work: () => Promise<Result>): Promise<Result> {
    const startMs = performance.now();
    const result = await work();
    this.spentMs[stage] = Math.round((this.spentMs[stage] ?? 0) + performance.now() - startMs);
    return result;
  }

  get timesMs(): Record<string, number> {
    return { ...this.spentMs, total: Math.round(performance.now() - this.startedMs) };
  }

  private emit(event: ProgressEvent): void {
    if (event.type === 'notice') {
      if (this.notices.some(({ message }) => message === event.message)) return;
      this.notices.push({ level: event.level, message: event.message });
    }
    this.caller.onProgress?.(event);
  }
}
