import { type BatchOptions, type BatchResult, batchWith } from '../../pipeline/operations/batch.ts';
import { FARM_CONCURRENCY, type FarmOptions, splitFarmOptions } from '../../pipeline/options/farm-options.ts';
import { openFarm } from '../../service/farm/open-farm.ts';
import { BatchDisplay } from './batch-display.ts';
import type { Outcome } from './command.ts';
import { describeBatch } from './format-batch.ts';

export async function runBatch(options: BatchOptions & FarmOptions): Promise<Outcome<BatchResult>> {
  const [where, call] = splitFarmOptions(options);
  const farm = call.dryRun ? undefined : await openFarm(where);
  if (farm) call.concurrency ??= FARM_CONCURRENCY;
  const display = new BatchDisplay(process.stderr);
  try {
    const result = await batchWith(
      { ...call, onProgress: (event) => display.show(event), onRow: (row, event) => display.showRow(row, event) },
      { record: farm?.record, ready: farm?.findPool },
    );
    return { result, ok: result.ok, text: describeBatch(result) };
  } finally {
    display.clear();
    await farm?.close();
  }
}
