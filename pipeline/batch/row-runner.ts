import { basename } from 'node:path';
import PQueue from 'p-queue';
import type { BatchRow, RowResult } from '../../formats/batch.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import type { ProgressEvent } from '../../formats/progress.ts';
import { explainFailure } from '../files/explain-failure.ts';
import { RunLog } from '../run-log.ts';
import { checkRow } from './check-row.ts';
import { finishedRow, makeRow, warningsOf } from './make-row.ts';
import type { NamedRow } from './name-rows.ts';
import { type PlanContext, planRow, type RowPlan } from './plan-row.ts';

const STOPS = ['budget-reached', 'awaiting-reply'];
/** The command with which `make` says to go on. A row goes on with its batch. */
const MAKE_AGAIN = /\n +scenewright make .*$/;
const CURRENT_FOLDER = 'Check the name and the current folder.';

/** Called with a row when it has been checked and when it ends, and with an `event` as it moves on. */
export type OnRow = (row: BatchRow, event?: ProgressEvent) => void;

function describeFailure(cause: unknown): NonNullable<BatchRow['error']> {
  const error = explainFailure(cause);
  if (!(error instanceof ScenewrightError)) {
    return { code: 'internal-error', message: `${String(error)}\nThis is a fault in Scenewright.` };
  }
  return {
    code: error.code,
    message: STOPS.includes(error.code) ? error.message.replace(MAKE_AGAIN, '') : error.message,
  };
}

/** The rows of one run, and what becomes of each. A row's failure is its own. */
export class RowRunner {
  readonly rows: BatchRow[] = [];
  readonly waiting: { row: BatchRow; plan: RowPlan; usesModel: boolean }[] = [];

  constructor(
    private readonly log: RunLog,
    private readonly onRow: OnRow,
  ) {}

  /** Finds each row done, invalid or ready to make. */
  async check(named: NamedRow[], context: PlanContext): Promise<void> {
    const { signal } = this.log.run;
    for (const one of named) {
      const name = basename(one.folder.root);
      const row: BatchRow = { row: one.row, name, status: 'pending', reused: false, warnings: [] };
      const log = new RunLog({ signal }, this.log.shared);
      if (one.renaming) {
        row.renamedFrom = one.name;
        log.warn(one.renaming);
      }
      try {
        const plan = await planRow(one, context, log);
        row.warnings = warningsOf(log);
        const result = finishedRow(plan);
        for (const { level, message } of log.notices) if (level === 'info' && !result) this.log.info(message);
        if (result) this.finish(Object.assign(row, { reused: true }), result);
        else this.waiting.push({ row, plan, ...(await checkRow(plan, log)) });
      } catch (error) {
        const { code, message } = describeFailure(error);
        const mended = message.replace(CURRENT_FOLDER, "Paths in a row start from its file's folder.");
        Object.assign(row, { status: 'invalid', error: { code, message: mended } });
      }
      // A signal is seen only between turns of the event loop.
      await new Promise(setImmediate);
      signal?.throwIfAborted();
      row.warnings = [...new Set([...warningsOf(log), ...row.warnings])];
      this.rows.push(row);
      this.onRow(row);
      this.log.run.onProgress?.({ type: 'stage', stage: 'rows', done: this.rows.length, total: named.length });
    }
  }

  /** Makes the rows that are ready, in order. If the run is stopped, those that did not end stay pending. */
  async make(concurrency: number): Promise<void> {
    const { signal } = this.log.run;
    const queue = new PQueue({ concurrency });
    const tasks = this.waiting.map(({ row, plan }) => async () => {
      if (signal?.aborted) return;
      // Each row has a signal of its own, so that what listens to it goes when the row ends.
      const stop = new AbortController();
      const abort = () => stop.abort(signal?.reason);
      signal?.addEventListener('abort', abort);
      const log = new RunLog({ signal: stop.signal, onProgress: (event) => this.onRow(row, event) }, this.log.shared);
      try {
        log.stage('start');
        this.finish(row, await makeRow(plan, log));
      } catch (cause) {
        if (signal?.aborted) return;
        const error = describeFailure(cause);
        const warnings = [...new Set([...row.warnings, ...warningsOf(log)])];
        Object.assign(row, {
          status: STOPS.includes(error.code) ? 'stopped' : 'failed',
          project: row.name,
          warnings,
          error,
        });
      } finally {
        signal?.removeEventListener('abort', abort);
      }
      this.onRow(row);
    });
    for (const ended of await Promise.allSettled(tasks.map((task) => queue.add(task)))) {
      if (ended.status === 'rejected') throw ended.reason;
    }
  }

  private finish(row: BatchRow, { output, poster, warnings, ...facts }: RowResult): void {
    Object.assign(row, facts, {
      status: 'done',
      project: row.name,
      output: output && `${row.name}/${output}`,
      poster: poster && `${row.name}/${poster}`,
      warnings: [...new Set([...row.warnings, ...warnings])],
    });
  }
}
