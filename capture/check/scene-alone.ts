import type { Composition } from '../../formats/composition.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Finding } from '../../formats/report.ts';
import type { StagePlan } from '../../formats/stage-protocol.ts';
import type { Segment } from '../../formats/timeline.ts';
import type { Camera } from '../record/camera.ts';

/** Scenes are judged at the size that they were laid out for, and without what the stage lays over them. */
export function forChecking(composition: Composition): Composition {
  const scenes = composition.scenes.map((scene) => ({ ...scene, transition: undefined }));
  return { ...composition, scenes, outputSize: undefined, captions: false };
}

export function wholeScene({ scenes }: StagePlan, scene: number): Segment {
  const { startFrame = 0, frames = 1 } = scenes[scene] ?? {};
  return { fromFrame: startFrame, toFrame: startFrame + frames, scenes: [scene] };
}

/** Puts a scene on the stage at its own time, without the neighbours that overlap it in transitions. */
export function loadAlone(camera: Camera, plan: StagePlan, scene: number): Promise<void> {
  const scenes = plan.scenes.map((each, index) => (index === scene ? each : { ...each, frames: 0 }));
  return camera.page.call('load', [{ ...plan, scenes }, camera.method]);
}

const SCENE_FAULTS = ['build-error', 'runtime-error', 'missing-file', 'bad-props'];

/** A scene's failure to build or play, as a finding. Any other error is not the scene's, and is thrown. */
export function asFinding(scene: number, error: unknown): Finding {
  if (!(error instanceof ScenewrightError) || !SCENE_FAULTS.includes(error.code)) {
    throw error;
  }
  const { file, line, timeMs } = error.place;
  const place = line ? `line ${line} of ${file}` : file;
  const isRuntime = error.code === 'runtime-error';
  return {
    rule: isRuntime ? 'runtime-error' : 'build-error',
    severity: 'error',
    scene,
    timeMs: timeMs === undefined ? null : Math.round(timeMs),
    durationMs: null,
    element: null,
    box: null,
    message: error.message,
    fix: isRuntime
      ? `Correct ${place}, so that it runs at every time from the scene's start to its end.`
      : `Correct ${error.code === 'bad-props' ? 'the props of ' : ''}${place}.`,
  };
}
