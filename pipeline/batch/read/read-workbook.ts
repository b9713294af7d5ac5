import readWorkbookFile from 'read-excel-file/node';
import { InputError } from '../../../formats/errors.ts';
import type { RunLog } from '../../run-log.ts';
import type { RawRow } from './raw-row.ts';
import { findHeader, readGrid } from './read-grid.ts';

/** A time of day is stored as a part of this day. */
const DAY_ZERO_MS = Date.UTC(1899, 11, 30);
const DAY_ZERO_1904_MS = Date.UTC(1904, 0, 1);
const DAY_MS = 86_400_000;

/** A cell as a CSV export has it, so that both are read by the same rules. */
function textOf(cell: unknown): string {
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)));
  if (!(cell instanceof Date))
    return String(cell ?? '')
      .replace(/(_x000D_|\r)\n?/g, '\n')
      .normalize('NFC');
  const timeMs = Math.round(cell.getTime() / 1000) * 1000;
  if (Number.isNaN(timeMs)) return '#VALUE!';
  const [day = '', time = ''] = new Date(timeMs).toISOString().split(/[T.]/);
  const isTime = [DAY_ZERO_MS, DAY_ZERO_1904_MS].some((zero) => timeMs >= zero && timeMs < zero + 2 * DAY_MS);
  return isTime ? time : time === '00:00:00' ? day : `${day} ${time}`;
}

/** The first sheet of an XLSX file that has a header. */
export async function readWorkbook(bytes: Buffer, file: string, log: RunLog): Promise<RawRow[]> {
  const read = await readWorkbookFile(bytes, { trim: false }).catch(() => {
    const message = `${file} can't be read as an Excel workbook. Open it, and save it again as .xlsx or .csv.`;
    throw new InputError('invalid-workbook', message, { file });
  });
  const sheets = read.map(({ sheet, data }) => ({ name: sheet, grid: data.map((row) => row.map(textOf)) }));
  const [first = sheets[0], ...others] = sheets.filter(({ grid }) => findHeader(grid));
  if (others.length > 0) {
    const names = others.map(({ name }) => `"${name}"`).join(', ');
    log.warn(`Only the sheet "${first?.name}" was read, and not ${names}. Save each sheet as a file of its own.`);
  }
  return readGrid(first?.grid ?? [], file);
}
