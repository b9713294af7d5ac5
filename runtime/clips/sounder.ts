import { sceneState } from '../scene/scene-state.ts';
import type { MediaAddress } from './media-address.ts';
import { soundLogger } from './sound-log.ts';
import type { Timing } from './timing.ts';

export type Sounder = (frame: number, timing: Timing, playedMs: number, volume: number) => void;

/** The page makes no sound. It notes what would be heard on each frame, and the mixer plays that from the file. */
export function createSounder({ file, name }: MediaAddress): Sounder {
  const { info, warn } = sceneState();
  const log = soundLogger(info.fps);
  return (frame, timing, playedMs, volume) => {
    if (!Number.isFinite(volume)) throw new Error(`The volume of "${name}" is ${volume}. It must be a number.`);
    if (!timing.loop && playedMs >= timing.toMs - timing.fromMs) return;
    // A spring or an unclamped fade dips below 0.
    if (file) log(frame, { file, ...timing, playedMs }, Math.max(0, volume));
    else if (volume > 0) {
      warn('missing-sound', `The sound of ${name} is left out, as only files are mixed. Put it in the project.`);
    }
  };
}
