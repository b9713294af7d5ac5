/** A row as the file has it. Every form of file is read into these. */
export interface RawRow {
  row: number;
  /** The cells that are not empty, under their headers. A value is text, or a list or an object from JSON or YAML. */
  cells: [header: string, value: unknown][];
  /** Why the row could not be read. */
  fault?: string;
}

/** Spreadsheets leave no-break and zero-width spaces around what was pasted into them. */
export function trimCell(text: string): string {
  return text.replace(/^[\s\u200b]+/, '').replace(/(?<![\s\u200b])[\s\u200b]+$/, '');
}
