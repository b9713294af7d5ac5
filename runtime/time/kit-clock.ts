import { createContext, use } from 'react';
import { sceneState } from '../scene/scene-state.ts';

/** How the kit's time follows the scene's in one part of the tree. It counts frames, which add up exactly. */
export interface KitClock {
  /** The frame of the scene on which the kit's time is 0. */
  originFrame: number;
  /** Inside a `Freeze`: the frame at which the kit's time stands. */
  frozenFrame?: number;
  /** The frame of the kit's time on which the enclosing sequence ends, if it has an end of its own. */
  endFrame?: number;
}

const SCENE_CLOCK: KitClock = { originFrame: 0 };

export const KitClockContext = createContext(SCENE_CLOCK);

export const framesToMs = (frames: number): number => (frames * 1000) / sceneState().info.fps;

/** The present frame on a clock. It is whole, unless a sequence or a freeze was given a fraction. */
export function frameOn({ originFrame, frozenFrame }: KitClock): number {
  const { timeMs, info } = sceneState();
  return frozenFrame ?? Math.round((timeMs() * info.fps) / 1000) - originFrame;
}

let deriving: KitClock | undefined;

/** Calls `derive` with a clock's present time in ms. Cues that it looks up fall on that clock too. */
export function deriveOn<Value>(clock: KitClock, derive: (timeMs: number) => Value): Value {
  const outer = deriving;
  deriving = clock;
  try {
    return derive(framesToMs(frameOn(clock)));
  } finally {
    deriving = outer;
  }
}

/** The clock of the component that is rendering or deriving. Anywhere else, as in an effect, it is the scene's. */
export function callersClock(): KitClock {
  try {
    // `use` may be called from any depth of a render, and throws outside one.
    return deriving ?? use(KitClockContext);
  } catch {
    return SCENE_CLOCK;
  }
}
