import { expandRepeats } from '../../design/compile/expand-repeats.ts';
import { findCue } from '../../design/find-cue.ts';
import type { Design } from '../../formats/design/design.ts';
import type { Narration } from '../../formats/narration.ts';
import { designCues } from './design-cues.ts';

/** The last thing to appear must finish arriving and be taken in. */
const TIME_TO_SEE_MS = 1400;

/** How long a scene has something to say or show, before its hold and the next scene's transition. */
export function contentLengthMs(narration: Narration, design: Design, minDurationMs = 0): number {
  const cueEndsMs = designCues(expandRepeats(design)).map(
    ({ at, durationMs }) => (findCue(at, narration.words) ?? 0) + durationMs,
  );
  return Math.max(narration.durationMs, minDurationMs, Math.max(0, ...cueEndsMs) + TIME_TO_SEE_MS);
}
