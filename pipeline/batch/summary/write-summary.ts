import { type BatchRow, type BatchSummary, batchSummarySchema, ROW_STATUSES } from '../../../formats/batch.ts';
import { ScenewrightError } from '../../../formats/errors.ts';
import { formatStored } from '../../../formats/parse-stored.ts';
import { explainFailure } from '../../files/explain-failure.ts';
import type { ProjectFolder } from '../../project/project-folder.ts';
import type { RunLog } from '../../run-log.ts';
import { batchFiles } from '../batch-folder.ts';
import { warningsOf } from '../make-row.ts';
import { galleryPage } from './gallery-page.ts';
import { summaryCsv } from './summary-csv.ts';

export function summarize(source: string, rows: BatchRow[], log: RunLog): BatchSummary {
  const counts = ROW_STATUSES.map((status) => [status, rows.filter((row) => row.status === status).length]);
  const spentUsd = Number((log.shared.budget?.spentUsd ?? 0).toFixed(6));
  return batchSummarySchema.parse({
    source,
    counts: Object.fromEntries(counts),
    spentUsd,
    warnings: warningsOf(log),
    rows,
  });
}

/** A file that can't be replaced, as when Excel has it open, costs a warning and not the batch. */
export function writeSummary(out: ProjectFolder, summary: BatchSummary, log: RunLog): void {
  const forms = [
    [batchFiles.json, formatStored],
    [batchFiles.csv, summaryCsv],
    [batchFiles.gallery, galleryPage],
  ] as const;
  for (const [file, format] of forms) {
    try {
      out.write(file, format(summary));
    } catch (cause) {
      const error = explainFailure(cause);
      if (!(error instanceof ScenewrightError)) throw error;
      log.warn(`${file} may be out of date. ${error.message}`);
    }
  }
}
