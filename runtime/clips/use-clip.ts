import { useContext, useLayoutEffect, useRef } from 'react';
import { playbackBlocks } from '../scene/buffer-state.ts';
import { afterEachFrame } from '../scene/frame-tasks.ts';
import { sceneState } from '../scene/scene-state.ts';
import { frameOn, framesToMs, KitClockContext } from '../time/kit-clock.ts';
import { holdFrame } from './hold-frame.ts';
import { addressOf } from './media-address.ts';
import { createSounder } from './sounder.ts';
import { fileTime, type TimingProps, timingOf } from './timing.ts';
import { useOpened } from './use-opened.ts';

export interface ClipProps extends TimingProps {
  /** A path in the project, or what `staticFile` gives. */
  src: string;
}

export interface SoundProps {
  /** 1 is the file's own level. A function is given the frame of the kit's time. */
  volume?: number | ((frame: number) => number);
  muted?: boolean;
  /** In the studio and the Player, all sound waits with the picture while this file loads. */
  pauseWhenBuffering?: boolean;
}

interface Opened {
  durationMs: number;
  hasSound: boolean;
  close?(): void;
}

/** Plays a file on the kit's time. It notes the sound, and on each frame calls `show` with the time in the file. */
export function useClip<File extends Opened>(
  props: ClipProps & SoundProps,
  open: (src: string) => Promise<File>,
  show?: (file: File, timeMs: number, isShown: boolean) => Promise<unknown> | undefined,
): File | undefined {
  const { src } = props;
  const { name } = addressOf(src);
  const file = useOpened(src, open, props.pauseWhenBuffering);
  const clock = useContext(KitClockContext);
  const timing = file && timingOf(props, { name, durationMs: file.durationMs }, sceneState().info.fps);
  const latest = useRef({ props, clock, timing, show });
  useLayoutEffect(() => {
    latest.current = { props, clock, timing, show };
  });
  useLayoutEffect(() => {
    if (!file) return;
    const address = addressOf(src);
    const sound = createSounder(address);
    return afterEachFrame((frame, isShown) => {
      const { props, clock, timing, show } = latest.current;
      if (!timing) return;
      const { volume = 1, muted, pauseWhenBuffering } = props;
      if (pauseWhenBuffering && address.file) playbackBlocks.awaitedSounds.add(address.file);
      const ownFrame = frameOn(clock);
      const playedMs = framesToMs(ownFrame) * timing.rate;
      if (file.hasSound && !muted && clock.frozenFrame === undefined) {
        sound(frame, timing, playedMs, typeof volume === 'function' ? volume(ownFrame) : volume);
      }
      const showing = show?.(file, fileTime(timing, playedMs), isShown);
      if (showing) holdFrame(address.name, showing, pauseWhenBuffering);
    });
  }, [file, src]);
  return file;
}
