import { stripVTControlCharacters } from 'node:util';

/** A row as the file has it. Every form of file is read into these. */
export interface RawRow {
  row: number;
  /** The cells that are not empty, under their headers. A value is text, or a list or an object from JSON or YAML. */
  cells: [header: string, value: unknown][];
  /** Why the row could not be read. */
  fault?: string;
}

/** What is pasted brings no-break and zero-width spaces with it, or a terminal's colours. */
export function trimCell(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/^[\s\u200b]+/, '')
    .replace(/(?<![\s\u200b])[\s\u200b]+$/, '');
}
