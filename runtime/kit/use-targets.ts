import type { Cue } from '../../formats/cue.ts';
import { useTimeValue } from '../scene/hooks.ts';
import { sceneState } from '../scene/scene-state.ts';
import { findLink, findTarget, useCast } from './cast.ts';
import { motionStart, motionStyle } from './progress.ts';

/** Renders again as the targets come or move, and reports any that is still missing a moment after its cue. */
export function useTargets(owner: string, needs: readonly { at: Cue; target: string }[]): void {
  const isCast = useCast(needs.length > 0);
  useTimeValue((timeMs) => {
    for (const { at, target } of isCast ? needs : []) {
      const sinceMs = timeMs - motionStart(at) - motionStyle().actionMs;
      // A part may rightly be gone again later, so the look is a short one.
      if (sinceMs < 0 || sinceMs > 250 || findLink(target) || findTarget(target)?.lacksPart === false) continue;
      sceneState().warn('missing-target', `"${owner}" should reach "${target}", which is not in the scene by then.`);
    }
    return undefined;
  });
}
