import { batchMemoryRow } from './batch-row.ts';
import { exportRow } from './export-rows.ts';
import { longRow } from './long-row.ts';
import { makeAgainRow, makeEditRow } from './make-rows.ts';
import { renderRow } from './render-row.ts';
import type { FigureRow, Row } from './row.ts';
import { serveRow } from './serve-row.ts';
import { makeStylesRow, stillRow } from './speed-rows.ts';
import { studioRows } from './studio-rows.ts';
import { workerRow } from './worker-row.ts';

/** The benchmark, in the order in which it runs. To measure something new, add a row. */
export const ROWS: (Row | FigureRow)[] = [
  renderRow({ scene: 'Beats', moving: [0, 1.5, 3.5, 5.5, 7.5].map((beat) => [beat + 0.1, beat + 0.45]) }),
  renderRow({ scene: 'Busy', moving: [[0, 10]] }),
  renderRow({ scene: 'Effects', moving: [[0, 10]], checkSeams: true }),
  makeAgainRow,
  makeEditRow,
  stillRow,
  makeStylesRow,
  longRow,
  ...studioRows,
  exportRow,
  batchMemoryRow,
  workerRow,
  serveRow,
];
