import { SharedBrowser } from '../../capture/browser/shared-browser.ts';
import type { BatchRow, BatchSummary } from '../../formats/batch.ts';
import { InputError } from '../../formats/errors.ts';
import type { ProgressEvent, Run } from '../../formats/progress.ts';
import { Budget } from '../models/budget.ts';
import { RateLimit } from '../models/rate-limit.ts';
import { batchOptions } from '../options/batch-options.ts';
import type { OptionValues } from '../options/option.ts';
import { runOperation } from './run-operation.ts';
import type { Shared } from './shared.ts';

export interface BatchOptions extends OptionValues<typeof batchOptions>, Run {
  /** A CSV, TSV, XLSX, JSON, JSON Lines or YAML file, a text file of prompts, or a folder of scripts. */
  input: string;
  /** Called with a row when it has been checked and when it ends, and with an `event` as it moves on. */
  onRow?: (row: BatchRow, event?: ProgressEvent) => void;
}

/** What is also in `summary.json`, but with absolute paths. */
export interface BatchResult extends Omit<BatchSummary, 'formatVersion'> {
  /** Every row is done or, in a dry run, can be made. */
  ok: boolean;
  out: string;
  /** The page of videos. A dry run writes none. */
  gallery?: string;
}

/**
 * Makes a video for each row of a file, in a folder of its own. A bad row is reported, and the others finish. Run again,
 * it makes only what is missing or was changed.
 *
 * @example
 * const { rows } = await batch({ input: 'course.csv', out: 'videos', budgetUsd: 20 });
 * for (const { row, error } of rows) if (error) console.error(row, error.message);
 */
export function batch(options: BatchOptions): Promise<BatchResult> {
  return batchWith(options, {});
}

/** @internal Another way to record a batch's videos. */
export interface Recorder extends Pick<Shared, 'record'> {
  /** Throws if it could record nothing. */
  ready?(run: Run): Promise<unknown>;
}

/** @internal `batch`, with such a way. */
export async function batchWith(options: BatchOptions, { record, ready }: Recorder): Promise<BatchResult> {
  const { onRow, ...call } = options ?? {};
  if (onRow !== undefined && typeof onRow !== 'function') {
    throw new InputError('bad-option', 'onRow: expected a function.');
  }
  // The readers are large, and importing the library should not load them.
  const { runBatch } = await import('../batch/run-batch.ts');
  const browser = new SharedBrowser();
  const shared = { browser, record, rateLimit: new RateLimit(), budget: new Budget(call.budgetUsd) };
  try {
    return await runOperation(batchOptions, call, (log) => runBatch(options, log, ready), shared);
  } finally {
    await browser.close();
  }
}
