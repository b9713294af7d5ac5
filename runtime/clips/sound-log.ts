import type { SceneSound } from '../../formats/scene-sound.ts';

type Playing = Omit<SceneSound, 'fromFrame' | 'frames' | 'volumes'>;

const STEADY = ['file', 'fromMs', 'toMs', 'rate', 'loop'] as const;

/** All that this window's scene has played so far. */
export const playedSounds: SceneSound[] = [];

/** Gives one player a function to call on each frame that it sounds. Frames that follow on are joined into a run. */
export function soundLogger(fps: number): (frame: number, playing: Playing, volume: number) => void {
  let run: SceneSound | undefined;
  const followsOn = (last: SceneSound, frame: number, playing: Playing): boolean =>
    frame === last.fromFrame + last.frames &&
    STEADY.every((field) => last[field] === playing[field]) &&
    Math.abs(last.playedMs + (last.frames * 1000 * last.rate) / fps - playing.playedMs) < 0.01;

  return (frame, playing, exactVolume) => {
    const volume = Math.round(exactVolume * 10_000) / 10_000;
    if (!run || !followsOn(run, frame, playing)) {
      run = { ...playing, fromFrame: frame, frames: 0, volumes: [volume] };
      playedSounds.push(run);
    }
    const held = run.volumes.at(-1) ?? volume;
    if (volume !== held) {
      while (run.volumes.length < run.frames) run.volumes.push(held);
      run.volumes.push(volume);
    }
    run.frames++;
  };
}
