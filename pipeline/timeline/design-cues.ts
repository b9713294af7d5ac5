import { followMs } from '../../design/motion/follow.ts';
import { type Cue, cueSchema } from '../../formats/cue.ts';
import { actionSchema } from '../../formats/design/motion.ts';

export interface DesignCue {
  at: Cue;
  durationMs: number;
}

/** Every cue in a design. All are called `at`, so a new kind of element needs no change here. */
export function designCues(part: unknown): DesignCue[] {
  if (!(part instanceof Object)) return [];
  const inner = Object.values(part).flatMap(designCues);
  const cue = 'at' in part ? cueSchema.safeParse(part.at).data : undefined;
  if (cue === undefined) return inner;
  const action = 'do' in part ? actionSchema.safeParse(part).data : undefined;
  const defaultMs = action?.do === 'follow' ? followMs(action) : 0;
  const durationMs = 'durationMs' in part && typeof part.durationMs === 'number' ? part.durationMs : defaultMs;
  // Only the first lap is waited for, or an orbit would always stop dead before its scene ended.
  const laps = action?.do === 'follow' ? Math.max(1, Math.abs((action.to ?? 1) - (action.from ?? 0))) : 1;
  return [{ at: cue, durationMs: durationMs / laps }, ...inner];
}
