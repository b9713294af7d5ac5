import type { Composition } from '../../formats/composition.ts';
import { InputError } from '../../formats/errors.ts';
import {
  frameAt,
  planSegments,
  type Segment,
  sceneSpans,
  segmentOf,
  toFrames,
  totalFrames,
} from '../../formats/timeline.ts';

export interface TimeRange {
  fromMs?: number;
  toMs?: number;
}

/** A longer segment is cut into chunks, which other cores or machines can take, and which outlast a stopped run. */
const MAX_PART_SECONDS = 20;

function inChunks(segment: Segment, fps: number): Segment[] {
  const frames = segment.toFrame - segment.fromFrame;
  const count = Math.ceil(frames / Math.ceil(MAX_PART_SECONDS * fps));
  const edge = (index: number): number => segment.fromFrame + Math.round((index * frames) / count);
  return Array.from({ length: count }, (_, index) => ({
    ...segment,
    fromFrame: edge(index),
    toFrame: edge(index + 1),
  }));
}

function noFrameThere(where: string, frames: number, fps: number): InputError {
  const seconds = Number((frames / fps).toFixed(3));
  return new InputError('bad-range', `There is no frame ${where}. The video runs from 0 to ${seconds} s.`);
}

/** The segments that a range is recorded in, each apart from the others. */
export function planParts({ scenes, fps }: Composition, { fromMs = 0, toMs }: TimeRange = {}): Segment[] {
  const spans = sceneSpans(scenes, fps);
  const length = totalFrames(spans);
  const fromFrame = toFrames(fromMs, fps);
  const toFrame = toMs === undefined ? length : Math.min(length, toFrames(toMs, fps));
  if (!(fromFrame >= 0 && fromFrame < toFrame)) throw noFrameThere('in that range', length, fps);
  return planSegments(spans, fromFrame, toFrame).flatMap((segment) => inChunks(segment, fps));
}

/** The frame on screen at each time, as a segment of its own. */
export function momentsAt({ scenes, fps }: Composition, timesMs: number[]): Segment[] {
  const spans = sceneSpans(scenes, fps);
  const length = totalFrames(spans);
  return timesMs.map((timeMs) => {
    if (!(timeMs >= 0 && timeMs <= (length * 1000) / fps + 0.5)) {
      throw noFrameThere(`at ${timeMs / 1000} s`, length, fps);
    }
    const frame = Math.min(length - 1, frameAt(timeMs, fps));
    return segmentOf(spans, frame, frame + 1);
  });
}
