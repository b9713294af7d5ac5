import { rmSync } from 'node:fs';
import { basename, parse, resolve } from 'node:path';
import { CacheStore } from '../../capture/cache/cache-store.ts';
import { makeScratchFolder } from '../../capture/files/scratch.ts';
import { findBrowser } from '../../capture/tools/find-browser.ts';
import { findFfmpeg } from '../../capture/tools/find-ffmpeg.ts';
import type { BatchRow } from '../../formats/batch.ts';
import type { BatchOptions, BatchResult, Recorder } from '../operations/batch.ts';
import { DEFAULT_CONCURRENCY } from '../options/batch-options.ts';
import { lockProject } from '../project/lock-project.ts';
import { ProjectFolder } from '../project/project-folder.ts';
import type { RunLog } from '../run-log.ts';
import { batchFiles, checkBatchFolder } from './batch-folder.ts';
import { checkDefaults, noteOtherFolders, warnOfIdleDefaults } from './check-batch.ts';
import { nameRows } from './name-rows.ts';
import { readRow } from './read/read-row.ts';
import { readRows } from './read/read-rows.ts';
import { RowRunner } from './row-runner.ts';
import { summarize, writeSummary } from './summary/write-summary.ts';
import { TemplateFiles } from './template-files.ts';

const SUMMARY_EVERY_MS = 5000;

/** Reads and checks every row, and then makes those that are left. */
export async function runBatch(options: BatchOptions, log: RunLog, ready: Recorder['ready']): Promise<BatchResult> {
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
    const run = new RowRunner(log, (row, event) => onRow?.(absolute(row), event));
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
