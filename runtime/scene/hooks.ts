import { useContext, useSyncExternalStore } from 'react';
import { findCue } from '../../design/find-cue.ts';
import type { Cue } from '../../formats/cue.ts';
import { callersClock, deriveOn, framesToMs, KitClockContext } from '../time/kit-clock.ts';
import { type SceneInfo, sceneState } from './scene-state.ts';

/**
 * The scene's start, length, size, words and style.
 *
 * @example
 * const { width, durationMs } = useScene();
 */
export function useScene(): SceneInfo {
  return sceneState().info;
}

/** Derives a primitive from the kit's time, and renders again only on the frames where it changes. */
export function useTimeValue<Value extends number | string | boolean | undefined>(
  derive: (timeMs: number) => Value,
): Value {
  const clock = useContext(KitClockContext);
  return useSyncExternalStore(sceneState().onFrame, () => deriveOn(clock, derive));
}

/**
 * Milliseconds since the scene's start, whatever sequence the component is in. The component renders on every frame.
 *
 * @example
 * const angle = (useSceneTime() / 1000) * 90;
 */
export function useSceneTime(): number {
  const { onFrame, timeMs } = sceneState();
  return useSyncExternalStore(onFrame, timeMs);
}

const cueTimes = new Map<string, number>();

function expectWord(cue: Exclude<Cue, number>): void {
  if (typeof cue === 'string' || typeof cue?.word === 'string') return;
  throw new Error(
    `A cue is a word of the narration, { word, nth } or milliseconds, but is ${JSON.stringify(cue)}. Check each "at".`,
  );
}

/**
 * When a cue falls, in ms of the kit's time: inside a `Sequence` it counts from the sequence's start, so a word stays on
 * the moment it is spoken. A word that is never spoken falls at the scene's start, with a warning.
 *
 * @example
 * <motion.div animate={{ opacity: 1 }} transition={{ delay: cueTime('resolver') / 1000 }} />
 */
export function cueTime(cue: Cue): number {
  if (typeof cue === 'number') return cue;
  const key = JSON.stringify(cue);
  let timeMs = cueTimes.get(key);
  if (timeMs === undefined) {
    expectWord(cue);
    const { info, warn } = sceneState();
    timeMs = findCue(cue, info.words);
    if (timeMs === undefined) warn('missing-cue', `The cue ${key} is never spoken, so it falls at the scene's start.`);
    timeMs ??= 0;
    cueTimes.set(key, timeMs);
  }
  const { originFrame } = callersClock();
  // Subtracted in frames, which is exact. In ms, a word that starts just on a frame could come out a hair after it.
  return originFrame === 0 ? timeMs : framesToMs((timeMs * sceneState().info.fps) / 1000 - originFrame);
}

/** The first frame of the kit's time on which a cue has been reached. */
export function cueFrame(cue: Cue): number {
  return Math.ceil(cueTime(cue) / framesToMs(1) - 1e-6);
}

/**
 * Whether a cue has been reached. The component renders again only when that changes.
 *
 * @example
 * const shown = useCue('resolver');
 * return <motion.div variants={rise} initial="hidden" animate={shown ? 'visible' : 'hidden'} />;
 */
export function useCue(cue: Cue): boolean {
  return useTimeValue((timeMs) => timeMs >= cueTime(cue));
}
