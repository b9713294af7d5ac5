import type { Run } from '../../formats/progress.ts';
import type { Finding } from '../../formats/report.ts';
import { type Asking, askUntilValid } from '../ask-until-valid.ts';
import { seconds } from './scene-brief.ts';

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
    typeof timeMs === 'number' && `at ${seconds(timeMs)} s`,
    box && `x ${[box.x, box.x + box.width].map(Math.round).join('–')}`,
    box && `y ${[box.y, box.y + box.height].map(Math.round).join('–')}`,
  ].filter(Boolean);
  const where = place.length > 0 ? ` (${place.join(', ')})` : '';
  return `${severity} ${rule}${where}: ${[message, fix].filter(Boolean).join(' ')}`;
}

/** Errors go back for as many as `rounds` rounds, and warnings for one. The best attempt is kept, the earliest of equals. */
export async function repairLoop<Value>(
  asking: Omit<Asking<Value>, 'judge'> & { attempt(reply: string): Promise<Attempt<Value>> },
  run: Run,
): Promise<Repaired<Value>> {
  let best: Attempt<Value> | undefined;
  let hasWarned = false;
  let isPassing = false;
  const model: Asking<Value>['model'] = {
    id: asking.model.id,
    ask: (request, each) =>
      asking.model.ask(request, each).catch((error: unknown) => {
        isPassing =
          error instanceof Error && 'code' in error && /^(retries-used-up|request-rejected)$/.test(`${error.code}`);
        throw error;
      }),
  };
  const judge = async (reply: string) => {
    const attempt = await asking.attempt(reply);
    if (attempt.value !== undefined && (!best || penalty(attempt.faults) < penalty(best.faults))) best = attempt;
    if (hasWarned && best && !best.faults.some(isError)) return { faults: [] };
    hasWarned ||= !attempt.faults.every(isError);
    const weightiest = attempt.faults.toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
    return { faults: [...new Set(weightiest.map(describeFault))].slice(0, MOST_SENT) };
  };
  const { faults, repairs } = await askUntilValid<Value>({ ...asking, model, judge }, run);
  if (best) return { ...best, repairs };
  const more = faults.length > 1 ? ` (and ${faults.length - 1} more)` : '';
  return { faults: [], repairs, failure: `${faults[0]?.replace(/\s+/g, ' ')}${more}`, isPassing };
}
