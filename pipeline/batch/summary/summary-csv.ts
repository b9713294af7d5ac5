import { stringify } from 'csv-stringify/sync';
import type { BatchSummary } from '../../../formats/batch.ts';

/** A spreadsheet that splits at semicolons or tabs, or ignores the quotes, starts a cell in the middle of ours. */
const FORMULA_START = /(?<=^|[;,\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

const asText = (text = '') => text.replace(FORMULA_START, "'");

/** The mark at the start makes Excel read it as UTF-8. */
export function summaryCsv({ rows }: BatchSummary): string {
  const records = rows.map((row) => ({
    row: row.row,
    name: asText(row.name),
    status: row.status,
    video: asText(row.output),
    seconds: row.durationMs && Math.round(row.durationMs) / 1000,
    cost_usd: row.costUsd,
    title: asText(row.title),
    renamed_from: asText(row.renamedFrom),
    error: asText(row.error?.message),
    warnings: asText(row.warnings.join('\n')),
  }));
  return stringify(records, { header: true, bom: true, record_delimiter: 'windows', quoted_match: /[;\t\n\r]/ });
}
