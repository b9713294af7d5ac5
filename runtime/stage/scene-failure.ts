import type { SceneFault, StagePlan } from '../../formats/stage-protocol.ts';
import { describeError } from '../scene/describe-error.ts';
import { PROPS_ERROR } from '../scene/scene-props.ts';

export class SceneFailure extends Error {
  constructor(readonly fault: SceneFault) {
    super(fault.message);
  }
}

/** What a scene threw, `sceneMs` after its start, or without that, as it loaded. */
export function failureOf(plan: StagePlan, scene: number, error: unknown, sceneMs?: number): SceneFailure {
  const { name, message } = Object(error);
  const loadPhase = name === PROPS_ERROR ? 'props' : 'load';
  const phase = sceneMs === undefined ? loadPhase : 'play';
  const timeMs = ((plan.scenes[scene]?.startFrame ?? 0) * 1000) / plan.fps + (sceneMs ?? 0);
  return new SceneFailure({ scene, phase, timeMs, ...describeError(phase === 'props' ? message : error) });
}
