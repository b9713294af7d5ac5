import { InputError } from '../../../formats/errors.ts';
import { LIMITS } from '../../../formats/limits.ts';
import { rowOptions } from '../../options/batch-options.ts';
import { badValue, type OptionDefinition } from '../../options/option.ts';
import type { Column } from './columns.ts';

type OptionColumn = Extract<Column, { kind: 'option' }>;

/** Spreadsheets write TRUE and FALSE in their own language. */
const TRUE = /^(true|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const FALSE = /^(false|falsch|faux|falso|onwaar)$/i;
const YES = /^(yes|y|on|1|x|✓|✔|ja|oui|s[ií]|sim)$/i;
const NO = /^(no|n|off|0|nein|non|não|nee)$/i;
const CLOCK = /^(\d+):(\d\d?)(?::(\d\d)(?:\.0+)?)?\s*([ap])?(?:\.?m\.?)?$/i;
const LONGEST_VIDEO_S = LIMITS.writtenMs / 1000;

/** Hours, minutes and seconds, of what a spreadsheet took for a time of day. */
function readClock(text: string): [number, number, number] | undefined {
  const [, hours, minutes, seconds = 0, half] = CLOCK.exec(text) ?? [];
  if (hours === undefined) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return [hour, Number(minutes), Number(seconds)];
}

/** 16:9 comes back as 16:09:00, 4:09 PM or 0.6729. */
function aspectReadings(text: string): string[] {
  const minutes = /^0[.,]\d{3,}$/.test(text) ? Math.round(Number(text.replace(',', '.')) * 1440) : undefined;
  const [hour, minute] = minutes ? [Math.floor(minutes / 60), minutes % 60] : (readClock(text) ?? []);
  return [hour === undefined ? text.replace(/\s*[x×/:]\s*/i, ':') : `${hour}:${minute}`];
}

function numberReadings(written: string): string[] {
  const text = written.replace(/[\s$]|usd$|fps$/gi, '');
  const grouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?s?$/.test(text) ? [text.replaceAll(',', '')] : [];
  return [text.replace(',', '.'), ...grouped];
}

/** 1:30 comes back as 01:30:00, which is too long for a video. 00:20:00 may be either. */
function durationReadings(text: string): string[] {
  const clock = /^\d+:\d\d$/.test(text) ? undefined : readClock(text);
  if (!clock) return numberReadings(text.replace(/sec(ond)?s?$/i, 's').replace(/^(\d+)\s*min(ute)?s?$/i, '$1:00'));
  const [hours, minutes, seconds] = clock;
  const exact = hours * 3600 + minutes * 60 + seconds;
  if (seconds > 0) return [String(exact)];
  return [hours * 60 + minutes, ...(exact <= LONGEST_VIDEO_S ? [exact] : [])].map(String);
}

/** Each thing that a cell may mean, as it would be typed after the flag. */
function readingsOf(cell: string, { option }: OptionColumn): string[] {
  const text = cell.normalize('NFKC');
  if (option === 'size') return [text.replace(/\s*px$/i, '')];
  if (option === 'aspect') return aspectReadings(text);
  if (option === 'durationMs') return durationReadings(text);
  if (option === 'fps' || option === 'budgetUsd') return numberReadings(text);
  return [rowOptions[option].choices ? text.toLowerCase() : cell];
}

/** 1.500 would be as unclear as the cell was. */
const plain = (reading: string) => Number.parseFloat(reading);

function readText(text: string, header: string, column: OptionColumn): unknown {
  const option: OptionDefinition<unknown> = rowOptions[column.option];
  const readings = readingsOf(text, column).filter((one) => option.accepts(option.fromText?.(one) ?? one));
  const [reading, other] = new Set(readings);
  if (reading === undefined) throw badValue(header, text, option.expectedText ?? option.expected, option);
  if (other === undefined) return option.fromText?.(reading) ?? reading;
  const either = `${plain(reading)} or ${plain(other)}${column.option === 'durationMs' ? ' seconds' : ''}`;
  throw new InputError('bad-option', `${header}: "${text}" may mean ${either}. Write the one you mean.`);
}

/** The value of an option, from a cell as people type it and spreadsheets change it. */
export function readCell(cell: unknown, header: string, column: OptionColumn): unknown {
  const option: OptionDefinition<unknown> = rowOptions[column.option];
  if (typeof cell !== 'string' || column.isMs) {
    const value = typeof cell === 'string' ? Number(cell) : cell;
    if (option.accepts(value)) return value;
    if (!option.repeats || !Array.isArray(cell)) throw badValue(header, cell, option.expected, option);
    return readCell(cell.join('\n'), header, column);
  }
  if (option.accepts(true)) {
    if (![TRUE, YES, FALSE, NO].some((words) => words.test(cell))) throw badValue(header, cell, option.expected);
    return (TRUE.test(cell) || YES.test(cell)) !== Boolean(column.isNegated);
  }
  if (!option.repeats) return readText(cell, header, column);
  // A file's name may hold a comma.
  const parts = cell.split(column.option === 'sources' ? /[\n;]/ : /[\n;,]/).filter((part) => part.trim());
  const values = parts.map((part) => readText(part.trim(), header, column));
  return values.every(Array.isArray) ? values.flat() : Object.assign({}, ...values);
}

/** A `props.NAME` cell. A number stays text unless it would be written back the same, so 007 and 1.50 are kept. */
export function readProp(cell: unknown): unknown {
  if (typeof cell !== 'string') return cell;
  if (TRUE.test(cell) || FALSE.test(cell)) return TRUE.test(cell);
  return Number.isFinite(Number(cell)) && String(Number(cell)) === cell ? Number(cell) : cell;
}
