/** One line of the benchmark: a job, and the commands that compete at it. */
export interface Row {
  name: string;
  /** Untimed preparation. Ours is the first contender. */
  prepare(bench: Bench): Promise<Contender[]>;
}

/** A row that does its own measuring, once, whatever `--runs` says. */
export interface FigureRow {
  name: string;
  measure(bench: Bench): Promise<Figure[]>;
}

/** Beyond its limit, or when it is not a finite number, a figure fails the benchmark. */
export interface Figure {
  name: string;
  value: number;
  /** Such as `ms` or `jobs`. */
  unit: string;
  atMost?: number;
  atLeast?: number;
}

/** What every row is given. */
export interface Bench {
  /** A scratch folder that all rows share. */
  folder: string;
  /** The command that runs the built command line. */
  cli: string[];
  peer?: string[];
  signal?: AbortSignal;
}

export interface Contender {
  name: string;
  command: string[];
  /** The video that the command leaves. */
  output: string;
  /** Untimed, before each run. */
  before(): Promise<void>;
  /** Untimed, after each run. */
  judge(): Promise<Verdict>;
}

/** A run counts only if it has no faults. */
export interface Verdict {
  faults: string[];
  /** Of the worst frame that was compared with a screenshot. */
  psnrDb?: number;
  seamLevels?: number;
}
