import type { StagePlan, StageScene } from '../../formats/stage-protocol.ts';
import { installAnimationFrames, installGlobals } from '../clock/install-globals.ts';
import { ReactWork } from '../clock/react-work.ts';
import '../clock/real.ts';
import { Timers } from '../clock/timers.ts';
import type { Hindsight } from './hindsight.ts';
import type { ScenePlayer } from './scene-player.ts';

export interface SceneWindow extends Window {
  createPlayer(plan: StagePlan, scene: StageScene, hindsight: Hindsight): Promise<ScenePlayer>;
}

/** React and Motion keep the clocks that they find as they load, so they are imported only after ours are in place. */
async function createPlayer(plan: StagePlan, scene: StageScene, hindsight: Hindsight): Promise<ScenePlayer> {
  const timers = new Timers();
  const react = new ReactWork();
  installGlobals(timers);
  // Motion keeps this one. We run its frames ourselves, and a loop of its own would count each frame's delta twice.
  globalThis.requestAnimationFrame = () => 0;
  const { ScenePlayer } = await react.whileLoading(() => import('./scene-player.ts'));
  installAnimationFrames(timers);
  return new ScenePlayer(plan, scene, timers, react, hindsight);
}

Object.assign(window, { createPlayer });
