import { InputError } from '../../../formats/errors.ts';
import { headerScore, meantColumn } from './columns.ts';
import { type RawRow, trimCell } from './raw-row.ts';

export type Grid = string[][];

/** How far down a title and notes may push the header. */
export const MOST_ROWS_ABOVE = 50;

/** The row that names the most columns, so that a title such as "Project" is passed over. */
export function findHeader(grid: Grid): { index: number; score: number } | undefined {
  const scores = grid.slice(0, MOST_ROWS_ABOVE).map(headerScore);
  const score = Math.max(0, ...scores);
  return score > 0 ? { index: scores.indexOf(score), score } : undefined;
}

export function noHeader(file: string, cells: string[]): InputError {
  const near = cells.find((cell) => cell.length < 30 && /^(script|prompt|project)$/.test(meantColumn(cell) ?? ''));
  const fix = near
    ? `Rename "${trimCell(near)}" to "${meantColumn(near)}".`
    : 'Put a header such as name,script above the rows.';
  return new InputError('no-header', `${file} has no column called script, prompt or project. ${fix}`, { file });
}

/** The rows under a sheet's header, numbered as a spreadsheet shows them. */
export function readGrid(grid: Grid, file: string, delimiter?: string): RawRow[] {
  const found = findHeader(grid);
  if (!found) throw noHeader(file, grid.slice(0, MOST_ROWS_ABOVE).flat());
  const headers = (grid[found.index] ?? []).map(trimCell);
  return grid.flatMap((record, index): RawRow[] => {
    const values = record.map(trimCell);
    const repeatsHeader = values.every((value, at) => value.toLowerCase() === (headers[at] ?? '').toLowerCase());
    if (index <= found.index || repeatsHeader || !values.some(Boolean)) return [];
    const cells: RawRow['cells'] = values.flatMap((value, at) => (value ? [[headers[at] ?? '', value]] : []));
    if (delimiter === undefined || !values.slice(headers.length).some(Boolean)) return [{ row: index + 1, cells }];
    const mark = delimiter === '\t' ? 'a tab' : `"${delimiter}"`;
    const fault = `It has ${values.length} cells, and the header has ${headers.length}. Put double quotes around a cell that holds ${mark}.`;
    return [{ row: index + 1, cells, fault }];
  });
}
