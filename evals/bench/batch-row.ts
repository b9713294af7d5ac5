import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { batchSummarySchema } from '../../formats/batch.ts';
import type { Bench, FigureRow } from './row.ts';
import { runCommand } from './run-command.ts';

const FEW = 4;
const MANY = 40;
/** The peak of a longer run is the highest of more samples, so it is a little higher even if nothing grows. */
const MOST_GROWTH = 1.25;

async function measureBatch(
  count: number,
  { folder, cli, signal }: Bench,
): Promise<{ megabytes: number; made: number }> {
  const [file, out] = [join(folder, `batch-${count}.csv`), join(folder, `batch-${count}`)];
  const rows = Array.from({ length: count }, (_, index) => `lesson-${index},A hive of ${index + 2} bees makes honey.`);
  await writeFile(file, ['name,script', ...rows].join('\n'));
  const options = ['--out', out, '--provider', 'builtin', '--size', '640x360', '--fps', '12'];
  const { peak } = await runCommand([...cli, 'batch', file, ...options], { sampleMemory: true, signal });
  const { counts } = batchSummarySchema.parse(JSON.parse(await readFile(join(out, 'summary.json'), 'utf8')));
  return { megabytes: (peak?.bytes ?? Number.NaN) / 1e6, made: counts.done };
}

/** The peak memory of `batch` and all that it starts, on few narrated videos and on ten times as many. */
export const batchMemoryRow: FigureRow = {
  name: 'batch-memory',
  async measure(bench) {
    const few = await measureBatch(FEW, bench);
    const many = await measureBatch(MANY, bench);
    return [
      { name: `peak at ${FEW} rows`, value: few.megabytes, unit: 'MB' },
      { name: `peak at ${MANY} rows`, value: many.megabytes, unit: 'MB' },
      { name: 'growth', value: many.megabytes / few.megabytes, unit: '×', atMost: MOST_GROWTH },
      { name: 'made', value: few.made + many.made, unit: 'videos', atLeast: FEW + MANY },
    ];
  },
};
