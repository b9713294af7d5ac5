import type { ElementOf } from '../../../formats/design/design.ts';
import { type Figure, parseFigure } from '../reading/read-number.ts';
import { fillTimes, findMentions } from './find-mention.ts';
import { paginate } from './list-shots.ts';
import type { FixedShot, SceneReading } from './shot.ts';

const ROWS_PER_PAGE = 7;
const MAX_BARS = 12;

function spanOf(mentions: (number | undefined)[]): Pick<FixedShot, 'atMs' | 'lastMs'> {
  const known = mentions.filter((ms) => ms !== undefined);
  return { atMs: known[0] ?? Number.NaN, lastMs: known.at(-1) ?? Number.NaN };
}

/** The columns after the first, if they are all numbers that can honestly share one axis. */
function readColumns(header: string[], rows: string[][]): Figure[][] | undefined {
  const columns = header.slice(1).map((_, at) => rows.flatMap((row) => parseFigure(row[at + 1] ?? '') ?? []));
  if (columns.length === 0 || columns.length > 3 || columns.some((column) => column.length < rows.length))
    return undefined;
  const units = new Set(columns.flat().map(({ prefix, suffix }) => prefix + suffix.trim()));
  const areYears = (cells: string[]) => cells.every((cell) => /^(1\d|20)\d\d$/.test(cell));
  if (units.size > 1 || areYears(rows.map((row) => row[1] ?? ''))) return undefined;
  return columns.length === 1 || !units.has('') || areYears(header.slice(1)) ? columns : undefined;
}

function chartKind(names: string[], columns: Figure[][], visual: string): ElementOf<'chart'>['kind'] {
  const [column = []] = columns;
  const total = column.reduce((sum, { value }) => sum + value, 0);
  const isShares = columns.length === 1 && column.length <= 6 && column.every(({ value }) => value > 0);
  if (isShares && (/\bpie\b/i.test(visual) || (column[0]?.suffix.trim() === '%' && Math.abs(total - 100) < 1)))
    return 'pie';
  const steps = names.slice(1).map((name, at) => Number(name) - Number(names[at]));
  const isSeries = names.length >= 4 && steps.every((step) => step > 0 && step === steps[0]);
  return isSeries || /\b(curve|line graph|line chart)\b/i.test(visual) ? 'line' : 'bar';
}

/** A table of numbers as a chart, any other as a table. Each row comes in when it is named. */
export function tableShots(header: string[], rows: string[][], scene: SceneReading): FixedShot[] {
  const names = rows.map(([name = '']) => name);
  const mentions = findMentions(names, scene);
  const columns = rows.length > 1 && new Set(names).size === rows.length ? readColumns(header, rows) : undefined;
  const kind = columns && chartKind(names, columns, scene.visual);
  if (columns && kind && (rows.length <= MAX_BARS || kind === 'line')) {
    const { prefix, suffix } = columns[0]?.[0] ?? {};
    const yAxis = {
      label: (columns.length === 1 && header[1]) || undefined,
      prefix: prefix || undefined,
      unit: suffix || undefined,
    };
    const draw: FixedShot['draw'] = (canvas) => {
      const { area, cue, id, startMs } = canvas;
      const times = fillTimes(mentions, canvas);
      const series = columns.map((column, index) => ({
        name: columns.length > 1 ? header[index + 1] : undefined,
        data: column.map(({ value }, at) => ({
          x: names[at] ?? '',
          y: value,
          label: prefix ? rows[at]?.[index + 1] : undefined,
          at: cue(times[at] ?? startMs),
        })),
      }));
      return [{ type: 'chart', id: id('chart'), ...area, kind, yAxis, series }];
    };
    return [{ ...spanOf(mentions), chart: kind, draw }];
  }

  const body = rows.map((cells, at) => ({ cells, ms: mentions[at] })).filter(({ cells }) => cells.length > 0);
  const hasHeader = header.some(Boolean);
  const pages = body.length === 0 && hasHeader ? [[{ cells: header, ms: undefined }]] : paginate(body, ROWS_PER_PAGE);
  return pages.map((page) => ({
    ...spanOf(page.map(({ ms }) => ms)),
    draw(canvas) {
      const { area, cue, id, startMs } = canvas;
      const times = fillTimes(
        page.map(({ ms }) => ms),
        canvas,
      );
      const timed = page.map(({ cells }, at) => ({ cells, at: cue(times[at] ?? startMs) }));
      return [
        {
          type: 'table',
          id: id('table'),
          ...area,
          header: hasHeader && body.length > 0 ? header : undefined,
          rows: timed,
        },
      ];
    },
  }));
}
