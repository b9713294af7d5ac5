import type { CompositionScene } from './composition.ts';
import type { SceneSpan } from './stage-protocol.ts';

/** A stretch of frames, the first included and the last not, in which the same scenes are on. */
export interface Segment {
  fromFrame: number;
  toFrame: number;
  /** One scene for a body, two for a transition. */
  scenes: number[];
}

/** The nearest frame boundary. Rounding up would add a frame to 32.866667 s at 30 fps. */
export function toFrames(ms: number, fps: number): number {
  return Math.round((ms * fps) / 1000);
}

/** The frame on screen at a time. A time given to the millisecond, such as 2.083 s at 24 fps, finds its frame. */
export function frameAt(ms: number, fps: number): number {
  return Math.floor(((ms + 0.5) * fps) / 1000);
}

export function sceneSpans(scenes: readonly Omit<CompositionScene, 'file' | 'words'>[], fps: number): SceneSpan[] {
  return scenes.map(({ startMs, durationMs, transition }) => {
    const startFrame = toFrames(startMs, fps);
    return {
      startFrame,
      frames: Math.max(1, toFrames(startMs + durationMs, fps) - startFrame),
      transition: transition && {
        kind: transition.kind,
        frames: transition.kind === 'cut' ? 0 : toFrames(startMs + transition.durationMs, fps) - startFrame,
      },
    };
  });
}

export function totalFrames(spans: readonly SceneSpan[]): number {
  return spans.reduce((most, span) => Math.max(most, span.startFrame + span.frames), 0);
}

export function segmentOf(spans: readonly SceneSpan[], fromFrame: number, toFrame: number): Segment {
  const isOn = (span: SceneSpan): boolean => span.startFrame <= fromFrame && fromFrame < span.startFrame + span.frames;
  return { fromFrame, toFrame, scenes: spans.flatMap((span, index) => (isOn(span) ? [index] : [])) };
}

/** Cuts a range of frames wherever a scene comes or goes. */
export function planSegments(spans: readonly SceneSpan[], fromFrame: number, toFrame: number): Segment[] {
  const edges = spans.flatMap((span) => [span.startFrame, span.startFrame + span.frames]);
  const cuts = [...new Set(edges.filter((edge) => edge > fromFrame && edge < toFrame))].sort((a, b) => a - b);
  return [fromFrame, ...cuts].map((from, index) => segmentOf(spans, from, cuts[index] ?? toFrame));
}

export function frameCount(segments: Segment[]): number {
  return segments.reduce((sum, { fromFrame, toFrame }) => sum + toFrame - fromFrame, 0);
}
