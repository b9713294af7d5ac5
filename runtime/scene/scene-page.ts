import type { StagePlan, StageScene } from '../../formats/stage-protocol.ts';
import { installAnimationFrames, installGlobals } from '../clock/install-globals.ts';
import { ReactWork } from '../clock/react-work.ts';
import '../clock/real.ts';
import { Timers } from '../clock/timers.ts';
import { embedWindow } from './embed-window.ts';
import type { Hindsight } from './hindsight.ts';
import { isEmbedded } from './is-live.ts';
import type { ScenePlayer } from './scene-player.ts';

export interface SceneWindow extends Window {
  /** Does ahead of time the part of `createPlayer` that is the same for every scene. */
  warmUp(): Promise<unknown>;
  createPlayer(plan: StagePlan, scene: StageScene, hindsight: Hindsight): Promise<ScenePlayer>;
}

/** Nobody reads a recording's console, but the browser sends every line to Node, whose memory a loop would fill. */
function muteConsole(): void {
  for (const [name, member] of Object.entries(console)) {
    if (typeof member === 'function') Reflect.set(console, name, () => {});
  }
}

/** React and Motion keep the clocks that they find as they load, so they are imported only after ours are in place. */
async function install() {
  if (isEmbedded()) embedWindow();
  else muteConsole();
  const timers = new Timers();
  const react = new ReactWork();
  installGlobals(timers);
  // Motion keeps this one. We run its frames ourselves, and a loop of its own would count each frame's delta twice.
  globalThis.requestAnimationFrame = () => 0;
  const { ScenePlayer } = await react.whileLoading(() => import('./scene-player.ts'));
  installAnimationFrames(timers);
  return { ScenePlayer, timers, react };
}

let installed: ReturnType<typeof install> | undefined;

function warmUp(): ReturnType<typeof install> {
  installed ??= install();
  return installed;
}

async function createPlayer(plan: StagePlan, scene: StageScene, hindsight: Hindsight): Promise<ScenePlayer> {
  const { ScenePlayer, timers, react } = await warmUp();
  return new ScenePlayer(plan, scene, timers, react, hindsight);
}

Object.assign(window, { warmUp, createPlayer });
