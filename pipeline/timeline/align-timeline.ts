import type { Timeline } from '../../formats/ledger.ts';
import { toFrames } from '../../formats/timeline.ts';
import type { Transition } from '../../formats/transition.ts';

export function toMs(frames: number, fps: number): number {
  return (frames * 1000) / fps;
}

export function transitionFrames(transition: Transition | undefined, fps: number): number {
  return !transition || transition.kind === 'cut' ? 0 : toFrames(transition.durationMs, fps);
}

/** A scene's speech is in the file beside its word times. */
export function audioFileOf(narrationFile: string): string {
  return narrationFile.replace(/\.json$/, '.wav');
}

export function timelineLengthMs(scenes: readonly { startMs: number; durationMs: number }[]): number {
  const last = scenes.at(-1);
  return last ? last.startMs + last.durationMs : 0;
}

/**
 * Makes a timeline playable. Lengths and transitions become whole frames, each scene starts one transition before
 * the last one ends, and speech that starts with its scene moves with it.
 */
export function alignTimeline({ scenes, audio }: Timeline, fps: number): Timeline {
  const overlaps = scenes.map((scene, index) => (index === 0 ? 0 : transitionFrames(scene.transition, fps)));
  let endFrame = 0;
  const aligned = scenes.map((scene, index) => {
    const overlap = overlaps[index] ?? 0;
    const frames = Math.max(toFrames(scene.durationMs, fps), overlap + 1 + (overlaps[index + 1] ?? 0));
    const startFrame = endFrame - overlap;
    endFrame = startFrame + frames;
    const transition: Transition = {
      kind: (overlap > 0 && scene.transition?.kind) || 'cut',
      durationMs: toMs(overlap, fps),
    };
    return {
      file: scene.file,
      startMs: toMs(startFrame, fps),
      durationMs: toMs(frames, fps),
      ...(index > 0 && { transition }),
      ...(scene.narration && { narration: scene.narration }),
    };
  });
  return {
    scenes: aligned,
    audio: audio.map((track) => {
      if (track.background) return { ...track, endMs: timelineLengthMs(aligned) };
      const index = scenes.findIndex(
        ({ narration, startMs }) => narration && audioFileOf(narration) === track.file && startMs === track.startMs,
      );
      return { ...track, startMs: aligned[index]?.startMs ?? track.startMs };
    }),
  };
}

export function formatSeconds(timeMs: number): string {
  return `${Number((timeMs / 1000).toFixed(2))} s`;
}
