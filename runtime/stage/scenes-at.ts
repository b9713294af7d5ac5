import type { StagePlan, StageScene } from '../../formats/stage-protocol.ts';
import type { LayerStyle } from '../transitions/effects.ts';
import { AT_REST, sceneTransitions } from './scene-transitions.ts';

/** The scenes that are on at a frame, each with its index. */
export function scenesAt(plan: StagePlan, frame: number): [number, StageScene][] {
  return [...plan.scenes.entries()].filter(
    ([, scene]) => frame >= scene.startFrame && frame < scene.startFrame + scene.frames,
  );
}

/** The style of each of those scenes' layers, by index, which is where a transition shows. */
export function layerStylesAt(plan: StagePlan, frame: number): [number, LayerStyle][] {
  const current = scenesAt(plan, frame);
  const last = current.at(-1)?.[1];
  const { kind = 'cut', frames = 0 } = last?.transition ?? {};
  const played = frame - (last?.startFrame ?? 0);
  const { outgoing, incoming, covered } = sceneTransitions[played < frames ? kind : 'cut'](played / frames, plan);
  const leaving = plan.transparent ? { ...outgoing, ...covered } : outgoing;
  return current.map(([index, scene]) => [index, { ...AT_REST, ...(scene === last ? incoming : leaving) }]);
}
