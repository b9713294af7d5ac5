import type { Run } from './run.ts';

/** The point of a run at which signals are read and written. */
export interface Moment {
  run: Run;
  timeMs: number;
  /**
   * Says which of a signal's changes is in force. A derivative or a blur moves `timeMs` alone, so that it follows that
   * change and takes no jump for motion.
   */
  pickMs: number;
  /** Changes from this serial number on are not seen. */
  beforeSerial: number;
  /** Whether signals may be set, as they may by the script and not by a derived signal. */
  isScript: boolean;
  /** Whether the picture is being drawn, and so what the page has measured can be asked for. */
  isPicture: boolean;
  /** Takes what a `tween` callback sets, by track. */
  captured?: Map<object, unknown>;
}

let current: Moment | undefined;

export function momentAt(run: Run, timeMs: number, isScript = false): Moment {
  return { run, timeMs, pickMs: timeMs, beforeSerial: Infinity, isScript, isPicture: !isScript };
}

export function findMoment(): Moment | undefined {
  return current;
}

export function within<Result>(moment: Moment, work: () => Result): Result {
  const outer = current;
  current = moment;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export function thisMoment(): Moment {
  if (current) return current;
  throw new Error(
    "A script's signal was used outside its script. To show one in React content, make the node's child a function: {() => <div>{count()}</div>}.",
  );
}

/** Reads as if it were a little later or earlier, with the same changes in force. */
export function shifted<Result>(byMs: number, read: () => Result): Result {
  const moment = thisMoment();
  return within({ ...moment, timeMs: moment.timeMs + byMs, isScript: false }, read);
}

/** The run whose script is executing. */
export function scriptRun(): Run {
  if (current?.isScript) return current.run;
  throw new Error(
    'Signals and nodes can be changed only by a script: the generator given to makeScene2D. A derived signal may only read.',
  );
}

/** Thrown for what the page has yet to measure, such as the box of some code, when the script asks for it. */
export class Unmeasured extends Error {}
