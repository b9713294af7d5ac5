import { meaningOf } from './vocabulary.ts';

/** The rows of a spreadsheet's export, if the text is one and its header names a voice-over column. */
export function readCsv(source: string): { line: number; cells: string[] }[] | undefined {
  const text = source.trimStart();
  const header = text.split('\n', 1)[0] ?? '';
  const delimiter = [...'\t;,'].find((mark) => {
    const names = header.split(mark);
    const spoken = names.some((name) => !name.includes(':') && meaningOf(name)?.role === 'narration');
    return (
      spoken && names.filter(meaningOf).length > 1 && names.every((name) => name.length < 30) && !/[.!?|]$/.test(header)
    );
  });
  if (!delimiter) return undefined;
  let line = source.slice(0, source.length - text.length).split('\n').length;
  const rows = [{ line, cells: [] as string[] }];
  const field = new RegExp(`(?:"((?:[^"]|""){0,5000})"|([^${delimiter}\\n]*))(${delimiter}|\\n|$)`, 'gy');
  for (const [whole, quoted, unquoted = '', end] of text.matchAll(field)) {
    rows.at(-1)?.cells.push(quoted?.replaceAll('""', '"') ?? unquoted);
    line += whole.split('\n').length - 1;
    if (end === '') break;
    if (end === '\n') rows.push({ line, cells: [] });
  }
  // More cells than columns means commas in prose, and a cell would be lost.
  return rows.every(({ cells }) => cells.length <= (rows[0]?.cells.length ?? 0)) ? rows : undefined;
}
