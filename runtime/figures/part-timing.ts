import type { Cue } from '../../formats/cue.ts';
import { motionStart, motionStyle } from '../kit/progress.ts';

/** However many parts there are, those without a cue have all begun within this time. */
const STAGGER_SPAN_MS = 1400;

/** When each part starts: on its cue, or else just after the part before it. None starts before the figure. */
export function partStarts(cues: readonly (Cue | undefined)[], at: Cue = 0, pace = 1): number[] {
  const stepMs = Math.min(motionStyle().staggerMs, STAGGER_SPAN_MS / cues.length) * pace;
  const figureMs = motionStart(at);
  let previousMs = figureMs;
  return cues.map((cue) => {
    previousMs = cue === undefined ? previousMs + stepMs : Math.max(figureMs, motionStart(cue));
    return previousMs;
  });
}

/** Steps in order of time, each with its start and a length that ends before the next one starts. */
export function timedSteps<Step extends { at: Cue; durationMs?: number }>(steps: readonly Step[], durationMs: number) {
  return steps
    .map((step) => ({ ...step, at: motionStart(step.at) }))
    .sort((a, b) => a.at - b.at)
    .map((step, index, all) => ({
      ...step,
      durationMs: Math.min(step.durationMs ?? durationMs, (all[index + 1]?.at ?? Infinity) - step.at),
    }));
}
