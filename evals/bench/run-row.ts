import { stat } from 'node:fs/promises';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Memory } from './process-memory.ts';
import type { Bench, Contender, Row, Verdict } from './row.ts';
import { type Cost, runCommand } from './run-command.ts';

/** One run of one contender. */
export type Trial = Verdict & Partial<Cost> & { fileBytes?: number };

export interface Spread {
  median: number;
  min: number;
  max: number;
}

/** A contender's figures, taken only from runs without a fault. */
export interface Standing {
  name: string;
  counted: number;
  seconds?: Spread;
  peak?: Memory;
  fileBytes?: number;
  psnrDb?: number;
  seamLevels?: number;
  /** Its time over ours, pair by pair. */
  timesOurs?: Spread;
  warmUp: Trial;
  trials: Trial[];
}

export interface RowResult {
  name: string;
  standings: Standing[];
}

/**
 * Runs each contender once to warm caches and sample memory, then `runs` times against the clock.
 * Contenders take turns, in the opposite order each round, so that a drift in the machine's speed hits them alike.
 */
export async function runRow(row: Row, bench: Bench, runs: number, log: (line: string) => void): Promise<RowResult> {
  log(`${row.name}: preparing`);
  const attempt = async (contender: Contender, label: string, sampleMemory = false) => {
    const trial = await runTrial(contender, { sampleMemory, signal: bench.signal });
    log(`${row.name}, ${contender.name}, ${label}: ${trial.faults.join('; ') || `${trial.seconds?.toFixed(2)} s`}`);
    return trial;
  };

  const entries: { contender: Contender; warmUp: Trial; trials: Trial[] }[] = [];
  for (const contender of await row.prepare(bench)) {
    entries.push({ contender, warmUp: await attempt(contender, 'warm-up', true), trials: [] });
  }
  for (let run = 1; run <= runs; run++) {
    for (const { contender, trials } of run % 2 ? entries : entries.toReversed()) {
      trials.push(await attempt(contender, `run ${run} of ${runs}`));
    }
  }

  const standings = entries.map(({ contender, warmUp, trials }, place): Standing => {
    const good = trials.filter(counts);
    const over = (figure: (trial: Trial) => number | undefined) => spreadOf(good.map(figure));
    const ratios = trials.map((trial, run) => {
      const ours = entries[0]?.trials[run];
      return counts(trial) && counts(ours) ? trial.seconds / ours.seconds : undefined;
    });
    return {
      name: contender.name,
      counted: good.length,
      seconds: over((trial) => trial.seconds),
      peak: counts(warmUp) ? warmUp.peak : undefined,
      fileBytes: over((trial) => trial.fileBytes)?.median,
      psnrDb: over((trial) => trial.psnrDb)?.min,
      seamLevels: over((trial) => trial.seamLevels)?.max,
      timesOurs: place > 0 ? spreadOf(ratios) : undefined,
      warmUp,
      trials,
    };
  });
  return { name: row.name, standings };
}

function counts(trial: Trial | undefined): trial is Trial & Cost {
  return trial?.faults.length === 0;
}

async function runTrial(contender: Contender, options: Parameters<typeof runCommand>[1]): Promise<Trial> {
  await contender.before();
  try {
    const cost = await runCommand(contender.command, options);
    const file = await stat(contender.output).catch(() => undefined);
    if (!file) return { ...cost, faults: ['no video was written'] };
    return { ...cost, ...(await contender.judge()), fileBytes: file.size };
  } catch (error) {
    if (!(error instanceof ScenewrightError)) throw error;
    return { faults: [error.message] };
  }
}

/** The median and range of the values that are present. */
export function spreadOf(values: (number | undefined)[]): Spread | undefined {
  const sorted = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  if (sorted.length === 0) return undefined;
  const middle = (sorted.length - 1) / 2;
  const median = ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2;
  return { median, min: Math.min(...sorted), max: Math.max(...sorted) };
}
