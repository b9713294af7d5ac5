import type { ProgressEvent } from '../../formats/progress.ts';
import { STAGE_LABELS } from '../../formats/stage-labels.ts';
import { formatLength } from './format-length.ts';
import { printable } from './printable.ts';

type StageEvent = Extract<ProgressEvent, { type: 'stage' }>;

export interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

const CLEAR_LINE = '\r\u001b[2K';
const BAR_WIDTH = 20;
const REDRAW_MS = 100;
const PLAIN_LINE_MS = 10_000;
/** The first frames include the browser's start, and would give a wild estimate. */
const LEAST_SHARE = 0.03;

export function progressBar(share: number, width: number): string {
  const filled = Math.round(Math.min(1, share) * width);
  return `${'█'.repeat(filled)}${'░'.repeat(width - filled)}`;
}

export function canRedraw(output: Output): boolean {
  return output.isTTY === true && process.env.TERM !== 'dumb';
}

export function noticeText({ level, message }: Extract<ProgressEvent, { type: 'notice' }>): string {
  return `${level === 'warning' ? 'Warning: ' : ''}${message}`;
}

/** One live line on a terminal. Elsewhere, a line as each stage starts and ends, and one every ten seconds. */
export class ProgressDisplay {
  private readonly isLive: boolean;
  private readonly starts = new Map<string, { timeMs: number; done: number }>();
  private readonly ended = new Set<string>();
  private shownMs = 0;
  private line = '';

  constructor(
    private readonly output: Output,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.isLive = canRedraw(output);
  }

  show(event: ProgressEvent): void {
    if (event.type === 'stage') {
      this.showStage(event);
      return;
    }
    const text = `${printable(noticeText(event))}\n`;
    this.output.write(this.line ? `${CLEAR_LINE}${text}${this.line}` : text);
  }

  clear(): void {
    if (this.line) this.output.write(CLEAR_LINE);
    this.line = '';
  }

  private showStage(event: StageEvent): void {
    const nowMs = this.now();
    const isNew = !this.starts.has(event.stage);
    if (isNew) this.starts.set(event.stage, { timeMs: nowMs, done: event.done ?? 0 });
    const ends = event.total !== undefined && event.done === event.total && !this.ended.has(event.stage);
    if (ends) this.ended.add(event.stage);
    if (!isNew && !ends && nowMs - this.shownMs < (this.isLive ? REDRAW_MS : PLAIN_LINE_MS)) return;
    this.shownMs = nowMs;
    const text = printable(this.describe(event, nowMs));
    if (this.isLive) {
      this.line = text.slice(0, (this.output.columns || 80) - 1);
      this.output.write(`${CLEAR_LINE}${this.line}`);
    } else this.output.write(`${text}\n`);
  }

  private describe({ stage, done = 0, total, unit = 'frames' }: StageEvent, nowMs: number): string {
    const label = STAGE_LABELS[stage] ?? stage;
    if (!total) return label;
    const start = this.starts.get(stage) ?? { timeMs: nowMs, done };
    const isMeasured = done - start.done >= total * LEAST_SHARE && done < total && nowMs - start.timeMs >= 1000;
    const leftMs = ((nowMs - start.timeMs) / (done - start.done)) * (total - done);
    const left = isMeasured ? `, ${formatLength(Math.ceil(leftMs / 1000) * 1000)} left` : '';
    const bar = this.isLive ? ` ${progressBar(done / total, BAR_WIDTH)}` : ':';
    return `${label}${bar} ${done}/${total} ${unit}${left}`;
  }
}
