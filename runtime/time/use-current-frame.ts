import { useContext } from 'react';
import { useTimeValue } from '../scene/hooks.ts';
import { sceneState } from '../scene/scene-state.ts';
import { frameOn, KitClockContext } from './kit-clock.ts';

/**
 * The kit's time in frames. The component renders whenever it changes.
 *
 * @example
 * const opacity = interpolate(useCurrentFrame(), [0, 12], [0, 1], { extrapolateRight: 'clamp' });
 */
export function useCurrentFrame(): number {
  return useFrameValue((frame) => frame);
}

/** Derives a primitive from the kit's frame, and renders again only when it changes. */
export function useFrameValue<Value extends number | string | boolean | undefined>(
  derive: (frame: number) => Value,
): Value {
  const clock = useContext(KitClockContext);
  return useTimeValue(() => derive(frameOn(clock)));
}

export interface VideoConfig {
  width: number;
  height: number;
  fps: number;
  /** Of the enclosing sequence, or else of the scene. */
  durationInFrames: number;
}

/**
 * The frame's size, the frame rate and the length.
 *
 * @example
 * const { fps, durationInFrames } = useVideoConfig();
 */
export function useVideoConfig(): VideoConfig {
  const { originFrame, endFrame } = useContext(KitClockContext);
  const { width, height, fps, durationMs } = sceneState().info;
  return { width, height, fps, durationInFrames: endFrame ?? Math.round((durationMs * fps) / 1000) - originFrame };
}
