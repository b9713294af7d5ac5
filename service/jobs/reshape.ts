import type { Composition } from '../../formats/composition.ts';
import { InputError } from '../../formats/errors.ts';
import { LEAST_SIDE_PX, SIDE_RANGE } from '../../formats/limits.ts';
import { sceneSpans, totalFrames } from '../../formats/timeline.ts';
import type { Size } from '../../formats/video.ts';
import { renderOptions } from '../../pipeline/options/options.ts';
import { toMs } from '../../pipeline/timeline/align-timeline.ts';

function scaled({ width, height }: Size, scale: number): Size {
  const even = (side: number) => Math.max(2, Math.round((side * scale) / 2) * 2);
  return { width: even(width), height: even(height) };
}

/** The size that was asked for. With only one side given, the other keeps the frame's shape. */
export function sizeFor(frame: Size, { width, height }: { width?: number | null; height?: number | null }): Size {
  if (width && height) return { width, height };
  const size = scaled(frame, width ? width / frame.width : (height ?? frame.height) / frame.height);
  const shown = `${size.width}x${size.height}`;
  if (renderOptions.size.accepts(size)) return size;
  throw new InputError('bad-request', `The video would be ${shown}, and each side must be ${SIDE_RANGE}.`);
}

/** The largest size of the frame's shape that fits in `box`. */
export function fitInside(frame: Size, box: Size): Size {
  const { width, height } = scaled(frame, Math.min(box.width / frame.width, box.height / frame.height));
  return { width: Math.max(LEAST_SIDE_PX, width), height: Math.max(LEAST_SIDE_PX, height) };
}

export function framesOf({ scenes, fps }: Composition): number {
  return totalFrames(sceneSpans(scenes, fps));
}

/** Lets the last scene, and the music, play on until the video has at least this many frames. */
export function lengthened(composition: Composition, frames: number): Composition {
  if (frames <= framesOf(composition)) return composition;
  const endMs = toMs(frames, composition.fps);
  const { scenes, audio } = composition;
  return {
    ...composition,
    scenes: scenes.map((scene) => (scene === scenes.at(-1) ? { ...scene, durationMs: endMs - scene.startMs } : scene)),
    audio: audio.map((track) => (track.background ? { ...track, endMs } : track)),
  };
}
