import { InputError } from '../../formats/errors.ts';
import type { ExportFormat, ExportSettings } from '../../formats/export-protocol.ts';
import { LIMITS } from '../../formats/limits.ts';
import type { StagePlan } from '../../formats/stage-protocol.ts';
import { sceneSpans, toFrames, totalFrames } from '../../formats/timeline.ts';

export interface ExportPlan {
  plan: StagePlan;
  format: ExportFormat;
  /** The first frame is included and the last is not. */
  fromFrame: number;
  toFrame: number;
}

function expectThat(isGood: boolean, message: string): void {
  if (!isGood) throw new InputError('bad-option', message);
}

function atRate(plan: StagePlan, fps: number): StagePlan['scenes'] {
  const ms = (frames: number): number => (frames * 1000) / plan.fps;
  const times = plan.scenes.map(({ startFrame, frames, transition }) => ({
    startMs: ms(startFrame),
    durationMs: ms(frames),
    transition: transition && { kind: transition.kind, durationMs: ms(transition.frames) },
  }));
  const spans = sceneSpans(times, fps);
  return plan.scenes.map((scene, index) => ({ ...scene, ...spans[index] }));
}

/** Applies the settings to a show's plan, and refuses those that make no video. */
export function exportPlan(shown: StagePlan, settings: ExportSettings): ExportPlan {
  const { format = 'mp4', size = shown.outputSize, fps = shown.fps, fromMs = 0, toMs = Infinity } = settings;
  const { width, height } = size;
  expectThat(format === 'mp4' || format === 'webm', `The format is "${format}". Give "mp4" or "webm".`);
  expectThat(fps >= 1 && fps <= LIMITS.fps, `The frame rate is ${fps}. Give a number from 1 to ${LIMITS.fps}.`);
  expectThat(
    [width, height].every((side) => side > 0 && side % 2 === 0),
    `The size is ${width}×${height}. Give two even numbers above 0.`,
  );
  expectThat(
    Math.abs((width * shown.height) / (height * shown.width) - 1) < 0.01,
    `The size ${width}×${height} has another shape than the video's ${shown.width}×${shown.height}. Give one of the same shape.`,
  );
  const scenes = atRate(shown, fps);
  const frames = totalFrames(scenes);
  const [fromFrame, toFrame] = [toFrames(fromMs, fps), Math.min(frames, toFrames(toMs, fps))];
  expectThat(
    fromFrame >= 0 && fromFrame < toFrame,
    `The range holds no frame. Give a start before the end, between 0 and ${Math.round((frames * 1000) / fps)} ms.`,
  );
  return {
    plan: { ...shown, scenes, fps, outputSize: { width, height }, transparent: false },
    format,
    fromFrame,
    toFrame,
  };
}
