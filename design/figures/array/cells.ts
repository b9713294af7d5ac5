import type { ArrayFields } from '../figure-types.ts';

export type ArrayStep = NonNullable<ArrayFields['steps']>[number];
export type Cell = NonNullable<ArrayStep['swap']>[number];
export type Cells = NonNullable<ArrayStep['dim']>;

/** A list or a grid, with its values row after row. A cell is known by its index in them. */
export interface Cellwork {
  values: (string | number)[];
  columns: number;
  rows: number;
  isGrid: boolean;
}

/** Short rows of a grid are filled with empty cells. */
export function cellworkOf({ values }: ArrayFields): Cellwork {
  const isGrid = Array.isArray(values[0]);
  const rows = isGrid ? values.map((row) => [row].flat()) : [values.flat()];
  const columns = Math.max(...rows.map((row) => row.length));
  const filled = rows.flatMap((row) => Array.from({ length: columns }, (_, column) => row[column] ?? ''));
  return { values: filled, columns, rows: rows.length, isGrid };
}

/** Undefined for a cell that is not there. */
export function indexOf(cell: Cell, { values, columns }: Cellwork): number | undefined {
  if (typeof cell !== 'number' && cell.column >= columns) return undefined;
  const index = typeof cell === 'number' ? cell : cell.row * columns + cell.column;
  return index >= 0 && index < values.length ? index : undefined;
}

/** A range is the rectangle between its two cells. */
export function indicesOf(cells: Cells | undefined, work: Cellwork): number[] {
  const all = work.values.map((_, index) => index);
  if (cells === 'all') return all;
  if (!cells || Array.isArray(cells)) return (cells ?? []).flatMap((cell) => indexOf(cell, work) ?? []);
  const [from, to] = [indexOf(cells.from, work), indexOf(cells.to, work)];
  if (from === undefined || to === undefined) return [];
  const isBetween = (index: number, place: (index: number) => number) =>
    (place(index) - place(from)) * (place(index) - place(to)) <= 0;
  return all.filter(
    (index) => isBetween(index, (at) => at % work.columns) && isBetween(index, (at) => Math.floor(at / work.columns)),
  );
}

export function cellPart(index: number, { columns, isGrid }: Cellwork): string {
  return isGrid ? `cell-${Math.floor(index / columns)}-${index % columns}` : `cell-${index}`;
}

/** In order of first mention. */
export function pointerNames({ steps = [] }: ArrayFields): string[] {
  return [...new Set(steps.flatMap(({ pointers = [] }) => pointers.map(({ name }) => name)))];
}

/** Every cell that the steps name and the array lacks, by its path from the array. */
export function* strayCells(array: ArrayFields): Generator<{ path: string; message: string }> {
  const work = cellworkOf(array);
  const allowed = work.isGrid
    ? `Rows run from 0 to ${work.rows - 1}, and columns from 0 to ${work.columns - 1}.`
    : `Cells run from 0 to ${work.columns - 1}.`;
  for (const [index, step] of (array.steps ?? []).entries()) {
    const named: [string, Cell | null][] = [];
    for (const field of ['highlight', 'mark', 'dim', 'restore', 'swap'] as const) {
      const cells = step[field];
      if (Array.isArray(cells)) for (const [place, cell] of cells.entries()) named.push([`${field}[${place}]`, cell]);
      else if (typeof cells === 'object') named.push([`${field}.from`, cells.from], [`${field}.to`, cells.to]);
    }
    for (const field of ['set', 'pointers'] as const) {
      for (const [place, { cell }] of (step[field] ?? []).entries()) named.push([`${field}[${place}].cell`, cell]);
    }
    for (const [field, cell] of named) {
      if (cell === null || indexOf(cell, work) !== undefined) continue;
      yield { path: `steps[${index}].${field}`, message: `There is no cell ${JSON.stringify(cell)}. ${allowed}` };
    }
  }
}
