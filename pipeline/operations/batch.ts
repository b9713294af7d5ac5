import { rmSync } from 'node:fs';
import { basename, parse, resolve } from 'node:path';
import { SharedBrowser } from '../../capture/browser/shared-browser.ts';
import { CacheStore } from '../../capture/cache/cache-store.ts';
import { makeScratchFolder } from '../../capture/files/scratch.ts';
import { findBrowser } from '../../capture/tools/find-browser.ts';
import { findFfmpeg } from '../../capture/tools/find-ffmpeg.ts';
import type { BatchRow, BatchSummary } from '../../formats/batch.ts';
import { InputError } from '../../formats/errors.ts';
import type { ProgressEvent, Run } from '../../formats/progress.ts';
import { batchFiles, checkBatchFolder } from '../batch/batch-folder.ts';
import { BatchRun } from '../batch/batch-run.ts';
import { checkDefaults, noteOtherFolders, warnOfIdleDefaults } from '../batch/check-batch.ts';
import { nameRows } from '../batch/name-rows.ts';
import { readRow } from '../batch/read/read-row.ts';
import { readRows } from '../batch/read/read-rows.ts';
import { summarize, writeSummary } from '../batch/summary/write-summary.ts';
import { TemplateFiles } from '../batch/template-files.ts';
import { Budget } from '../models/budget.ts';
import { RateLimit } from '../models/rate-limit.ts';
import { batchOptions, DEFAULT_CONCURRENCY } from '../options/batch-options.ts';
import type { OptionValues } from '../options/option.ts';
import { lockProject } from '../project/lock-project.ts';
import { ProjectFolder } from '../project/project-folder.ts';
import type { RunLog } from '../run-log.ts';
import { runOperation } from './run-operation.ts';
import type { Shared } from './shared.ts';

const SUMMARY_EVERY_MS = 5000;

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

/** Another way to record a batch's videos. */
export interface Recorder extends Pick<Shared, 'record'> {
  /** Throws if it could record nothing. */
  ready?(run: Run): Promise<unknown>;
}

/** `batch`, with such a way. */
export async function batchWith(options: BatchOptions, { record, ready }: Recorder): Promise<BatchResult> {
  const { onRow, ...call } = options ?? {};
  if (onRow !== undefined && typeof onRow !== 'function') {
    throw new InputError('bad-option', 'onRow: expected a function.');
  }
  const browser = new SharedBrowser();
  const shared = { browser, record, rateLimit: new RateLimit(), budget: new Budget(call.budgetUsd) };
  try {
    return await runOperation(batchOptions, call, (log) => runBatch(options, log, ready), shared);
  } finally {
    await browser.close();
  }
}

async function runBatch(options: BatchOptions, log: RunLog, ready: Recorder['ready']): Promise<BatchResult> {
  const { input, out: given, dryRun, concurrency = DEFAULT_CONCURRENCY, onRow, signal, onProgress, ...rest } = options;
  const { budgetUsd, ...defaults } = rest;
  const out = new ProjectFolder(resolve(given ?? `outputs/${parse(resolve(input)).name}`));
  const source = basename(resolve(input));
  const absolute = (row: BatchRow): BatchRow => {
    const paths = (['project', 'output', 'poster'] as const).flatMap((key) =>
      row[key] ? [[key, out.path(row[key])]] : [],
    );
    return { ...row, ...Object.fromEntries(paths) };
  };
  const { rows, base } = await readRows(input, log);
  checkBatchFolder(out, input);
  checkDefaults(defaults);

  const unlock = dryRun ? undefined : lockProject(out);
  const scratch = makeScratchFolder();
  try {
    const run = new BatchRun(log, (row, event) => onRow?.(absolute(row), event));
    const named = nameRows(
      rows.map((row) => readRow(row, base)),
      out,
    );
    await run.check(named, { base, defaults, templates: new TemplateFiles(new CacheStore(scratch)) });
    warnOfIdleDefaults(named, defaults, log);
    noteOtherFolders(named, out, log);
    if (budgetUsd !== undefined && run.waiting.length > 0 && !run.waiting.some(({ usesModel }) => usesModel)) {
      log.info('--budget has no effect, since no row that is left uses a model.');
    }
    if (run.waiting.some(({ plan }) => (plan.options.until ?? 'video') === 'video')) {
      // Without these, every row would be paid for and then fail.
      await Promise.all([findBrowser(log.run), findFfmpeg()]);
      await ready?.(log.run);
    }
    if (!dryRun) {
      out.removeTemporaryFiles();
      const save = () => writeSummary(out, summarize(source, run.rows, log), log);
      save();
      const timer = setInterval(save, SUMMARY_EVERY_MS + rows.length * 10);
      await run.make(concurrency).finally(() => {
        clearInterval(timer);
        save();
      });
      signal?.throwIfAborted();
    }
    const { formatVersion, ...summary } = summarize(source, run.rows, log);
    const gallery = dryRun ? undefined : out.path(batchFiles.gallery);
    const ok = summary.rows.every(({ error }) => !error);
    return { ok, out: out.root, gallery, ...summary, rows: summary.rows.map(absolute) };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
    unlock?.();
  }
}
