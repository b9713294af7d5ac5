import { splitWords } from '../fit-lines.ts';
import type { Face, Room, TableFields } from './figure-types.ts';
import { best, most, type Rect, sum } from './geometry.ts';
import { type Label, largestWrappedSize, pin, READABLE_SIZE, setText } from './text-block.ts';

const MAX_SIZE = 64;
const NUMBER = /^[\s~≈<>+\-−$€£¥(]*\d[\d\s.,:]*[^\d]{0,5}$/;

export interface TableRow extends Rect {
  cells: Label[];
  isHeader: boolean;
  /** Where the row is in the data. The table's own header has none. */
  index?: number;
}

export interface TableLayout {
  /** One card, or several where the table was recomposed to stay readable. */
  panels: (Rect & { rows: TableRow[] })[];
  size: number;
}

interface Row {
  cells: string[];
  index?: number;
  isHeader: boolean;
}

/** Columns get their full width if there is room; else the wordy ones wrap, down to their longest word. */
function shareWidth(full: number[], least: number[], available: number): number[] {
  if (sum(full) <= available) return full.map((width) => width + (available - sum(full)) / full.length);
  if (sum(least) >= available) return least.map((width) => (width * available) / sum(least));
  let [low, high] = [0, most(full)];
  // A wordy column gets more than an equal share, so that one cell does not make its whole row tall.
  const capped = (cap: number) =>
    full.map((width, column) => Math.max(least[column] ?? 0, Math.min(width, cap * Math.sqrt(width / most(full)))));
  for (let step = 0; step < 20; step++) {
    const cap = (low + high) / 2;
    if (sum(capped(cap)) > available) high = cap;
    else low = cap;
  }
  return capped(low);
}

/** Lays out groups of rows as cards of equal column widths, `across` of them side by side. */
function arrange(groups: Row[][], across: number, { width, height, measure }: Room): TableLayout {
  const rows = groups.flat();
  const columns = Array.from({ length: most(rows.map((row) => row.cells.length)) }, (_, column) => column);
  const down = Math.ceil(groups.length / across);
  const gap = 24;
  const maxWidth = (width - gap * (across - 1)) / across;
  const maxHeight = (height - gap * (down - 1)) / down;
  const faceOf = (row: Row, column: number): Face => (row.isHeader || column === 0 ? 'bold' : 'regular');
  const widthsEm = (pieces: (cell: string) => string[]) =>
    columns.map((column) =>
      most(rows.flatMap((row) => pieces(row.cells[column] ?? '').map((text) => measure(text, faceOf(row, column))))),
    );
  const [fullEm, leastEm] = [
    widthsEm((cell) => cell.split('\n')),
    widthsEm((cell) => splitWords(cell).map((word) => word.trim())),
  ];

  const set = (size: number) => {
    const padding = size * 0.55;
    const full = fullEm.map((em) => em * size);
    const panelWidth = Math.min(maxWidth, Math.max(900, (sum(full) + 2 * padding * columns.length) * 1.5));
    const available = Math.max(1, panelWidth - 2 * padding * columns.length);
    const widths = shareWidth(
      full,
      leastEm.map((em) => em * size),
      available,
    );
    const blocks = groups.map((group) =>
      group.map((row) =>
        columns.map((column) => setText(row.cells[column] ?? '', size, faceOf(row, column), measure, widths[column])),
      ),
    );
    const heights = blocks.map((group) =>
      group.map((cells) => Math.max(size, most(cells.map((cell) => cell.height))) + size * (size > 32 ? 0.6 : 0.36)),
    );
    return { padding, panelWidth, widths, blocks, heights, tallest: most(heights.map(sum)) };
  };
  const size = largestWrappedSize(MAX_SIZE, (candidate, maySplit) => {
    const { blocks, tallest } = set(candidate);
    const isChopped =
      most(blocks.flat(2).map((block) => block.lines.length)) > (candidate > 46 ? 1 : candidate > 34 ? 3 : Infinity);
    return tallest <= maxHeight && !isChopped && (maySplit || blocks.flat(2).every((block) => !block.split));
  });

  const { padding, panelWidth, widths, blocks, heights, tallest } = set(size);
  const slack = Math.min(size * 1.6, (maxHeight - tallest) / most(groups.map((group) => group.length)));
  const panelHeights = heights.map((group) => sum(group) + slack * group.length);
  const pitch = most(panelHeights) + gap;
  const isNumeric = columns.map((column) => {
    const cells = rows.filter((row) => !row.isHeader).map((row) => row.cells[column] ?? '');
    return column > 0 && cells.every((cell) => NUMBER.test(cell) || /^[-–—]?$/.test(cell));
  });
  const panels = groups.map((group, panel) => {
    const left = (width - across * (panelWidth + gap) + gap) / 2 + (panel % across) * (panelWidth + gap);
    const top = (height - down * pitch + gap) / 2 + Math.floor(panel / across) * pitch;
    let rowTop = top;
    const placed = group.map(({ index, isHeader }, row): TableRow => {
      const rect = { left, top: rowTop, width: panelWidth, height: (heights[panel]?.[row] ?? 0) + slack };
      rowTop += rect.height;
      const cells = (blocks[panel]?.[row] ?? []).map((block, column) => {
        const anchor = isNumeric[column] ? 1 : 0;
        const x = left + sum(widths.slice(0, column + anchor)) + padding * (2 * column + 1);
        return pin(block, { x, y: rect.top + rect.height / 2 }, anchor);
      });
      return { ...rect, cells, index, isHeader };
    });
    return { left, top, width: panelWidth, height: rowTop - top, rows: placed };
  });
  return { panels, size };
}

/** One card if it reads well; else a long table runs in several columns, and a wide one becomes a card per row. */
export function layOutTable({ header, rows }: TableFields, room: Room): TableLayout {
  const body = rows.map(({ cells }, index): Row => ({ cells, index, isHeader: false }));
  const head: Row[] = header?.length ? [{ cells: header, isHeader: true }] : [];
  const whole = arrange([[...head, ...body]], 1, room);
  const mostLines = ({ panels }: TableLayout) =>
    most(panels.flatMap((panel) => panel.rows.flatMap((row) => row.cells.map((cell) => cell.lines.length))));
  if (whole.size >= READABLE_SIZE + 4 && mostLines(whole) <= 4) return whole;

  const counts = [1, 2, 3].filter((count) => count <= body.length);
  const inColumns = counts.slice(1).map((count) => {
    const length = Math.ceil(body.length / count);
    const groups = Array.from({ length: Math.ceil(body.length / length) }, (_, group) => [
      ...head,
      ...body.slice(group * length, (group + 1) * length),
    ]);
    return arrange(groups, groups.length, room);
  });
  const cards = body.map(({ cells: [name = '', ...cells], index }) => [
    { cells: [header?.[0] ?? '', name], index, isHeader: true },
    ...cells.map((cell, column) => ({ cells: [header?.[column + 1] ?? '', cell], index, isHeader: false })),
  ]);
  const perRow = head.length ? counts.map((count) => arrange(cards, count, room)) : [];
  return best([whole, ...inColumns, ...perRow], (layout) => {
    const { size, panels } = layout;
    const choppiness = Math.max(0, mostLines(layout) - 3) * 1.5;
    return size - choppiness - (size < READABLE_SIZE ? 4 : 0) - (panels.length > 1 ? 3 + panels.length / 2 : 0);
  });
}
