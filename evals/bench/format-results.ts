import type { RowResult, Spread, Standing } from './run-row.ts';

const megabytes = (bytes: number, digits = 0) => (bytes / 1e6).toFixed(digits);
const range = (spread: Spread | undefined, digits: number) =>
  spread && `${spread.median.toFixed(digits)} (${spread.min.toFixed(digits)}–${spread.max.toFixed(digits)})`;

const COLUMNS: [heading: string, cell: (standing: Standing) => string | undefined][] = [
  ['recorder', ({ name }) => name],
  ['counted', ({ counted, trials }) => `${counted}/${trials.length}`],
  ['seconds', ({ seconds }) => range(seconds, 2)],
  ['× our time', ({ timesOurs }) => range(timesOurs, 1)],
  ['peak MB (RSS)', ({ peak }) => peak && `${megabytes(peak.bytes)} (${megabytes(peak.residentBytes)})`],
  ['file MB', ({ fileBytes }) => (fileBytes === undefined ? undefined : megabytes(fileBytes, 2))],
  ['PSNR dB', ({ psnrDb }) => psnrDb?.toFixed(1)],
  ['seam', ({ seamLevels }) => seamLevels?.toFixed(1)],
];

export function tableLines(headings: string[], body: string[][]): string[] {
  const widths = headings.map((heading, i) => Math.max(heading.length, ...body.map((cells) => cells[i]?.length ?? 0)));
  return [headings, widths.map((width) => '-'.repeat(width)), ...body].map(
    (cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join(' | ')} |`,
  );
}

/** The results as a Markdown table that also reads well in a terminal, followed by every run that didn't count. */
export function formatResults(results: RowResult[]): string {
  const headings = ['row', ...COLUMNS.map(([heading]) => heading)];
  const body = results.flatMap((row) =>
    row.standings.map((standing) => [row.name, ...COLUMNS.map(([, cell]) => cell(standing) ?? '')]),
  );
  const rejected = rejectedRuns(results);
  return [...tableLines(headings, body), ...(rejected.length > 0 ? ['', 'Not counted:', ...rejected] : [])].join('\n');
}

/** One line for each run that had a fault. */
export function rejectedRuns(results: RowResult[]): string[] {
  return results.flatMap((row) =>
    row.standings.flatMap(({ name, warmUp, trials }) =>
      [warmUp, ...trials].flatMap(({ faults }, run) =>
        faults.length > 0 ? [`- ${row.name}, ${name}, ${run ? `run ${run}` : 'warm-up'}: ${faults.join('; ')}`] : [],
      ),
    ),
  );
}
