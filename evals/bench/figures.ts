import { ScenewrightError } from '../../formats/errors.ts';
import { tableLines } from './format-results.ts';
import type { Bench, Figure, FigureRow } from './row.ts';

export interface FigureResult {
  name: string;
  figures: Figure[];
  /** Why there are none. */
  fault?: string;
}

export async function measureRow(row: FigureRow, bench: Bench, log: (line: string) => void): Promise<FigureResult> {
  log(`${row.name}: measuring`);
  try {
    return { name: row.name, figures: await row.measure(bench) };
  } catch (error) {
    if (bench.signal?.aborted || !(error instanceof ScenewrightError)) throw error;
    return { name: row.name, figures: [], fault: error.message };
  }
}

/** The least value that `share` of the values, from 0 to 1, do not exceed. */
export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)] ?? Number.NaN;
}

const amount = ({ value, unit }: Figure) =>
  `${value >= 100 ? Math.round(value) : Number(value.toPrecision(3))} ${unit}`;

function limitOf({ atLeast, atMost }: Figure): string {
  const limits = [atLeast !== undefined && `at least ${atLeast}`, atMost !== undefined && `at most ${atMost}`];
  return limits.filter(Boolean).join(', ');
}

function isMissed({ value, atLeast = -Infinity, atMost = Infinity }: Figure): boolean {
  return !Number.isFinite(value) || value < atLeast || value > atMost;
}

/** One line for each figure beyond its limit, and each row that could not be measured. */
export function missedFigures(results: FigureResult[]): string[] {
  return results.flatMap(({ name, figures, fault }) =>
    fault === undefined
      ? figures.filter(isMissed).map((figure) => `- ${name}, ${figure.name}: ${amount(figure)}`)
      : [`- ${name}: ${fault}`],
  );
}

export function formatFigures(results: FigureResult[]): string {
  const body = results.flatMap(({ name, figures }) =>
    figures.map((figure) => [name, figure.name, amount(figure), limitOf(figure)]),
  );
  const missed = missedFigures(results);
  const table = tableLines(['row', 'figure', 'value', 'limit'], body);
  return [...table, ...(missed.length > 0 ? ['', 'Missed:', ...missed] : [])].join('\n');
}
