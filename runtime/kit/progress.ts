import { useContext } from 'react';
import { eased } from '../../design/easing.ts';
import type { Cue } from '../../formats/cue.ts';
import type { Ease } from '../../formats/design/common.ts';
import type { Style } from '../../formats/style.ts';
import { cueTime, useTimeValue } from '../scene/hooks.ts';
import { sceneState } from '../scene/scene-state.ts';
import { callersClock, deriveOn, framesToMs } from '../time/kit-clock.ts';
import { PaletteContext, withPalette } from './colors.ts';

/** A stretch of motion. By default it takes the style's entrance time and eases out. */
export interface Timing {
  at: Cue;
  delayMs?: number;
  durationMs?: number;
  /** Only `spring` passes 1, by the style's overshoot. */
  ease?: Ease;
}

/** The style's durations (`enterMs`, `actionMs`, `staggerMs`) and the rest of its motion character. */
export function motionStyle(): Style['motion'] {
  return sceneState().info.style.motion;
}

/** When motion on a cue begins: a little before a word, and exactly at a number. */
export function motionStart(at: Cue): number {
  if (typeof at === 'number') return at;
  return Math.max(-framesToMs(callersClock().originFrame) || 0, cueTime(at) - motionStyle().leadMs);
}

/** How far the motion has come at a time of the kit: exactly 0 before it and exactly 1 after it. */
export function progressAt(timeMs: number, timing: Timing): number {
  const { enterMs, overshoot } = motionStyle();
  const { at, delayMs = 0, durationMs = enterMs, ease = 'ease-out' } = timing;
  const elapsedMs = timeMs - motionStart(at) - delayMs;
  return durationMs > 0 ? eased(ease, elapsedMs / durationMs, overshoot) : Number(elapsedMs >= 0);
}

/**
 * Runs from 0 to 1 on a cue, in the style's manner. The component renders again only while it changes.
 *
 * @example
 * const drawn = useProgress({ at: 'orbit', durationMs: 1200, ease: 'ease-in-out' });
 */
export function useProgress(timing: Timing): number {
  return useTimeValue((timeMs) => progressAt(timeMs, timing));
}

/** Derives plain JSON data from the kit's time, and renders again only on the frames where it differs. */
export function useTimeData<Data>(derive: (timeMs: number) => Data): Data {
  const palette = useContext(PaletteContext);
  useTimeValue((timeMs) => JSON.stringify(withPalette(palette, () => derive(timeMs))));
  return deriveOn(callersClock(), derive);
}
