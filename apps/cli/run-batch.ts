import { type BatchOptions, batchWith } from '../../pipeline/operations/batch.ts';
import type { RecordVideo } from '../../pipeline/operations/shared.ts';
import { BatchDisplay } from './batch-display.ts';
import type { Outcome } from './command.ts';
import { describeBatch } from './format-batch.ts';

export async function runBatch(call: BatchOptions, record?: RecordVideo): Promise<Outcome> {
  const display = new BatchDisplay(process.stderr);
  try {
    const result = await batchWith(
      { ...call, onProgress: (event) => display.show(event), onRow: (row, event) => display.showRow(row, event) },
      { record },
    );
    return { result, ok: result.ok, text: describeBatch(result) };
  } finally {
    display.clear();
  }
}
