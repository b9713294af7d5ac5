import type { Run } from '../../formats/progress.ts';
import type { Finding } from '../../formats/report.ts';
import { seconds } from '../../formats/seconds.ts';
import { type Asking, askUntilValid, type Verdict } from '../ask-until-valid.ts';

/** What is wrong with an attempt. Times count from the scene's start. */
export type Fault = Pick<Finding, 'rule' | 'severity' | 'message'> &
  Partial<Pick<Finding, 'timeMs' | 'element' | 'box' | 'fix'>>;

export interface Attempt<Value> {
  /** Left out if it must not ship. */
  value?: Value;
  faults: Fault[];
}

export interface Repaired<Value> extends Attempt<Value> {
  repairs: number;
  /** Why no attempt can ship. */
  failure?: string;
  /** The service was at fault, so another run may do better. */
  isPassing?: boolean;
}

const MOST_SENT = 20;
/** No number of warnings is as bad as one error. */
const ERROR_WEIGHT = 1000;

export const isError = ({ severity }: Fault) => severity === 'error';

export function penalty(faults: Fault[]): number {
  return faults.reduce((sum, fault) => sum + (isError(fault) ? ERROR_WEIGHT : 1), 0);
}

export function describeFault({ rule, severity, timeMs, element, box, message, fix }: Fault): string {
  const place = [
    element && `"${element}"`,
    typeof timeMs === 'number' && `at ${seconds(timeMs)}`,
    box && `x ${[box.x, box.x + box.width].map(Math.round).join('–')}`,
    box && `y ${[box.y, box.y + box.height].map(Math.round).join('–')}`,
  ].filter(Boolean);
  const where = place.length > 0 ? ` (${place.join(', ')})` : '';
  return `${severity} ${rule}${where}: ${[message, fix].filter(Boolean).join(' ')}`;
}

/** `askUntilValid` for measured faults: errors go back for as many as `rounds` rounds, and warnings for one. */
export async function repairLoop<Value>(
  asking: Omit<Asking<Value>, 'judge'> & { attempt(reply: string): Promise<Attempt<Value>> },
  run: Run,
): Promise<Repaired<Value>> {
  let hasWarned = false;
  let hasSound = false;
  const judge = async (reply: string): Promise<Verdict<Attempt<Value>>> => {
    const attempt = await asking.attempt(reply);
    const isUsable = attempt.value !== undefined;
    hasSound ||= isUsable && !attempt.faults.some(isError);
    const isFinal = hasWarned && hasSound;
    hasWarned ||= !attempt.faults.every(isError);
    const weightiest = attempt.faults.toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
    const faults = [...new Set(weightiest.map(describeFault))].slice(0, MOST_SENT);
    return { value: isUsable ? attempt : undefined, faults, penalty: penalty(attempt.faults), isFinal };
  };
  const { value: best, faults, repairs, isPassing = false } = await askUntilValid({ ...asking, judge }, run);
  if (best) return { ...best, repairs };
  const more = faults.length > 1 ? ` (and ${faults.length - 1} more)` : '';
  return { faults: [], repairs, failure: `${faults[0]?.replace(/\s+/g, ' ')}${more}`, isPassing };
}
