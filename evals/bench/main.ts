import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { packageRoot } from '../../capture/package-root.ts';
import { inspectTools } from '../../capture/tools/inspect-tools.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import { type FigureResult, formatFigures, measureRow, missedFigures } from './figures.ts';
import { formatResults, rejectedRuns } from './format-results.ts';
import { ROWS } from './rows.ts';
import { runCommand } from './run-command.ts';
import { type RowResult, runRow } from './run-row.ts';

const rowNames = ROWS.map((row) => row.name).join(',');

function parseRuns(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Expected a whole number from 1.');
  return Number(text);
}

function parseRows(text: string): typeof ROWS {
  const names = text.toLowerCase().split(',');
  if (names.some((name) => !ROWS.some((row) => row.name === name))) {
    throw new InvalidArgumentError(`The rows are ${rowNames}.`);
  }
  return ROWS.filter((row) => names.includes(row.name));
}

async function bench(
  peer: string[],
  options: { runs: number; rows?: typeof ROWS; json?: boolean },
  signal: AbortSignal,
) {
  const machine = {
    cpu: cpus()[0]?.model,
    cores: availableParallelism(),
    loadAtStart: loadavg()[0],
    platform: `${process.platform} ${process.arch}`,
    node: process.versions.node,
    ...Object.fromEntries((await inspectTools()).map(({ name, detail }) => [name, detail])),
  };
  const folder = await mkdtemp(join(tmpdir(), 'scenewright-bench-'));
  const cli = [process.execPath, join(packageRoot, 'dist/apps/cli/main.js')];
  const setting = { folder, cli, peer: peer.length > 0 ? peer : undefined, signal };
  const results: RowResult[] = [];
  const figureRows: FigureResult[] = [];
  try {
    if (setting.peer) {
      console.error('Calling the peer once, untimed, so that it can install itself');
      await runCommand([...peer, 'Beats', join(folder, 'first-call.mp4')], { signal });
    }
    for (const row of options.rows ?? ROWS) {
      if ('measure' in row) figureRows.push(await measureRow(row, setting, console.error));
      else results.push(await runRow(row, setting, options.runs, console.error));
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }

  const about = Object.entries(machine).map(([name, value]) => `- ${name}: ${value}`);
  const tables = [results.length > 0 && formatResults(results), figureRows.length > 0 && formatFigures(figureRows)];
  if (options.json) console.log(JSON.stringify({ machine, peer: setting.peer, rows: results, figureRows }, null, 2));
  else console.log([about.join('\n'), ...tables.filter(Boolean)].join('\n\n'));
  process.exitCode = rejectedRuns(results).length + missedFigures(figureRows).length > 0 ? 1 : 0;
}

const stopping = new AbortController();
for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => stopping.abort());

try {
  await new Command('npm run bench --')
    .description('Times whole runs of the built command line. A run whose pictures are wrong does not count.')
    .argument('[peer...]', 'a command to pair with, called as PEER Beats|Busy OUT.mp4 (default: our screenshot path)')
    .option('--runs <n>', 'timed runs of each command', parseRuns, 5)
    .option('--rows <names>', `some of ${rowNames}`, parseRows)
    .option('--json', 'print every run as JSON')
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .action((peer, options) => bench(peer, options, stopping.signal))
    .parseAsync();
} catch (error) {
  if (!stopping.signal.aborted && !(error instanceof ScenewrightError)) throw error;
  console.error(stopping.signal.aborted ? 'Stopped.' : (error as Error).message);
  process.exitCode = 1;
}
