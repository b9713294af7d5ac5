import { batchOptions } from '../../pipeline/options/batch-options.ts';
import { farmOptions } from '../../pipeline/options/farm-options.ts';
import { command } from './command.ts';

export const batchCommand = command({
  name: 'batch',
  description: 'make a video for each row of a file, or each script in a folder',
  input: 'a CSV, TSV, XLSX, JSON, JSON Lines, YAML or text file, or a folder of scripts',
  example: 'batch course.csv --out videos --budget 20',
  options: { ...batchOptions, ...farmOptions },
  run: async (call) => (await import('./run-batch.ts')).runBatch(call),
});
