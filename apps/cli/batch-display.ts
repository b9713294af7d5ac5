import type { BatchRow } from '../../formats/batch.ts';
import { counted } from '../../formats/counted.ts';
import type { ProgressEvent } from '../../formats/progress.ts';
import { STAGE_LABELS } from '../../formats/stage-labels.ts';
import { gistOf, rowLabel } from './format-batch.ts';
import { formatLength } from './format-length.ts';
import { printable } from './printable.ts';
import { canRedraw, noticeText, type Output, progressBar } from './progress-display.ts';

type StageEvent = Extract<ProgressEvent, { type: 'stage' }>;

const REDRAW_MS = 100;
const PLAIN_LINE_MS = 10_000;
const MOST_LIVE_ROWS = 8;
const MOST_INVALID_SHOWN = 10;
const NAME_WIDTH = 22;
/** A line that wrapped would not be erased, and only the terminal knows how wide a character is. */
const [WRAP_OFF, WRAP_ON] = ['\u001b[?7l', '\u001b[?7h'];

const oneLine = (text: string) => printable(text).replace(/\s+/g, ' ');

function fit(text: string): string {
  const letters = [...text];
  return letters.length > NAME_WIDTH ? `${letters.slice(0, NAME_WIDTH - 1).join('')}…` : text.padEnd(NAME_WIDTH);
}

/**
 * A line for each row as it ends. Under those, a terminal has a live line for each row at work and one for the whole.
 * Elsewhere, a row at work gets a line when it starts and every ten seconds.
 */
export class BatchDisplay {
  private readonly isLive: boolean;
  private readonly working = new Map<number, { row: BatchRow; event: StageEvent; shownMs: number }>();
  private readonly said = new Set<string>();
  private readonly counts = { toMake: 0, ended: 0, faulty: 0, reused: 0, invalid: 0 };
  private checking?: StageEvent;
  private startedMs?: number;
  private drawnMs = 0;
  private drawnLines = 0;
  private redraw?: NodeJS.Timeout;

  constructor(
    private readonly output: Output,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.isLive = canRedraw(output);
  }

  show(event: ProgressEvent): void {
    if (event.type === 'notice') {
      this.print(noticeText(event));
      return;
    }
    if (event.stage !== 'rows') return;
    this.checking = event.done === event.total ? undefined : event;
    const { toMake, reused, invalid } = this.counts;
    const others = `${reused > 0 ? `, ${reused} done earlier` : ''}${invalid > 0 ? `, ${invalid} invalid` : ''}`;
    if (this.checking) this.drawSoon();
    else this.print(`Checked ${counted(event.total ?? 0, 'row')}: ${toMake} to make${others}.`);
  }

  showRow(row: BatchRow, event?: ProgressEvent): void {
    if (event?.type === 'stage') this.showStage(row, event);
    else if (event?.level === 'warning') this.warn(row, event.message);
    else if (event) this.once(event.message, `${rowLabel(row)}: ${event.message}`);
    else if (this.working.delete(row.row)) this.showEnd(row);
    else this.showChecked(row);
  }

  clear(): void {
    clearTimeout(this.redraw);
    this.output.write(this.erase());
  }

  private showChecked(row: BatchRow): void {
    this.counts[row.reused ? 'reused' : row.error ? 'invalid' : 'toMake']++;
    if (!row.reused) for (const warning of row.warnings) this.warn(row, warning);
    // The result lists them all. Here they are for whoever would rather stop and mend the file.
    if (row.error && this.counts.invalid <= MOST_INVALID_SHOWN)
      this.print(`${rowLabel(row)} is invalid: ${gistOf(row.error.message)}`);
  }

  private showStage(row: BatchRow, event: StageEvent): void {
    const nowMs = this.now();
    this.startedMs ??= nowMs;
    const shownMs = this.working.get(row.row)?.shownMs;
    const isDue = !this.isLive && (shownMs === undefined || nowMs - shownMs >= PLAIN_LINE_MS);
    this.working.set(row.row, { row, event, shownMs: isDue ? nowMs : (shownMs ?? nowMs) });
    if (isDue) this.print(`${rowLabel(row)}: ${this.describe(event)}`);
    this.drawSoon();
  }

  private showEnd(row: BatchRow): void {
    const { counts } = this;
    counts.ended++;
    if (row.error) counts.faulty++;
    for (const warning of row.warnings) this.warn(row, warning);
    const length = row.durationMs === undefined ? '' : `, ${formatLength(row.durationMs)} long`;
    const outcome = row.error ? `${row.status}: ${gistOf(row.error.message)}` : `is done${length}`;
    const place = `${String(counts.ended).padStart(String(counts.toMake).length)}/${counts.toMake}`;
    this.print(`[${place}] ${rowLabel(row)} ${outcome}`);
  }

  private warn(row: BatchRow, message: string): void {
    this.once(`${row.row} ${message}`, `Warning: ${rowLabel(row)}: ${message}`);
  }

  private once(key: string, text: string): void {
    if (!this.said.has(key)) this.print(text);
    this.said.add(key);
  }

  private describe({ stage, done = 0, total, unit = 'frames' }: StageEvent): string {
    const label = stage === 'start' ? 'Starting' : (STAGE_LABELS[stage] ?? stage);
    if (!total) return label;
    return `${this.isLive ? `${label.padEnd(13)} ${progressBar(done / total, 12)}` : label} ${done}/${total} ${unit}`;
  }

  private liveLines(): string[] {
    if (this.checking) return [`Checking rows ${this.checking.done}/${this.checking.total}`];
    const { toMake, ended, faulty } = this.counts;
    if (this.startedMs === undefined || ended === toMake) return [];
    const lines = [...this.working.values()]
      .slice(0, MOST_LIVE_ROWS)
      .map(({ row, event }) => `  Row ${String(row.row).padEnd(4)}${fit(oneLine(row.name))} ${this.describe(event)}`);
    const made = ended - faulty;
    const leftMs = ((this.now() - this.startedMs) / made) * (toMake - ended);
    const left = made >= 2 ? `, about ${formatLength(Math.ceil(leftMs / 5000) * 5000)} left` : '';
    const whole = `${progressBar(ended / toMake, 20)} ${ended}/${toMake} rows${faulty > 0 ? `, ${faulty} not made` : ''}${left}`;
    return [...lines, whole];
  }

  private erase(): string {
    const lines = this.drawnLines;
    this.drawnLines = 0;
    return lines > 0 ? `\r\u001b[${lines}A\u001b[J` : '';
  }

  private drawSoon(): void {
    if (!this.isLive) return;
    clearTimeout(this.redraw);
    if (this.now() - this.drawnMs >= REDRAW_MS) this.print();
    else this.redraw = setTimeout(() => this.print(), REDRAW_MS).unref();
  }

  /** Writes a line that stays, and the live lines under it. */
  private print(text?: string): void {
    const lines = this.isLive ? this.liveLines() : [];
    const live = lines.length > 0 ? `${WRAP_OFF}${lines.join('\n')}\n${WRAP_ON}` : '';
    this.output.write(`${this.erase()}${text === undefined ? '' : `${printable(text)}\n`}${live}`);
    this.drawnLines = lines.length;
    this.drawnMs = this.now();
  }
}
