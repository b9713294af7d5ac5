export { pathD } from '../design/paths/path-d.ts';
export type { Cue } from '../formats/cue.ts';
export * from './figures/index.ts';
export * from './kit/index.ts';
export * from './media/index.ts';
export { getPathPoint } from './paths/get-path-point.ts';
export { cancelRender, continueRender, delayRender } from './scene/delay-render.ts';
export { cueTime, useCue, useScene, useSceneTime } from './scene/hooks.ts';
export type { SceneInfo } from './scene/scene-state.ts';
