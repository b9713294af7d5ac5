import { type ReactNode, useContext, useMemo } from 'react';
import { clamp01 } from '../../design/easing.ts';
import type { Fields } from '../../design/figures/figure-types.ts';
import { lineageOf } from '../../design/motion/frames.ts';
import type { videoElementSchema } from '../../formats/design/media-elements.ts';
import { getMediaMetadata } from '../clips/media-metadata.ts';
import { useOpened } from '../clips/use-opened.ts';
import { Video } from '../clips/video.tsx';
import type { FigureProps } from '../figures/figure-room.ts';
import { ActorContext } from '../kit/actor-context.ts';
import { exitOf } from '../kit/presence.ts';
import { progressAt } from '../kit/progress.ts';
import { cueFrame, useTimeValue } from '../scene/hooks.ts';
import { sceneState } from '../scene/scene-state.ts';
import { framesToMs, KitClockContext } from '../time/kit-clock.ts';
import { Framed } from './framed.tsx';
import { sourceUrl } from './source-url.ts';

export interface ClipProps extends Omit<Fields<typeof videoElementSchema>, 'name'>, FigureProps {
  /** The video's path in the project. */
  src: string;
}

/** From 1 to 0, as the actor around the component leaves, or one around that. */
function useStaying(): number {
  const exits = lineageOf(useContext(ActorContext)?.role).flatMap((role) => exitOf(role) ?? []);
  return useTimeValue((timeMs) => 1 - clamp01(Math.max(0, ...exits.map((exit) => progressAt(timeMs, exit)))));
}

/**
 * A `Video` as designs show one: in a box, with a frame and a caption if asked, starting on a cue, and silent by default.
 *
 * @example
 * <Clip src="assets/tide.mp4" width={1200} height={760} play={{ at: 'tide' }} fromMs={2000} frame caption="Spring tide" />
 */
export function Clip(props: ClipProps): ReactNode {
  const { src, at = 0, play, fromMs = 0, toMs = Infinity, playbackRate, loop, volume = 0 } = props;
  const file = useOpened(sourceUrl(src), getMediaMetadata);
  const frameMs = framesToMs(1);
  const startFrame = cueFrame(play?.at ?? at);
  const isPlaying = useTimeValue((timeMs) => timeMs >= framesToMs(startFrame));
  const outer = useContext(KitClockContext);
  const clock = useMemo(() => {
    const frozenFrame = outer.frozenFrame === undefined ? undefined : outer.frozenFrame - startFrame;
    return { originFrame: outer.originFrame + startFrame, frozenFrame: isPlaying ? frozenFrame : 0 };
  }, [outer, startFrame, isPlaying]);
  const staying = useStaying();
  const isInside = !file || fromMs < file.durationInSeconds * 1000;
  if (!isInside) {
    sceneState().warn('figure', `${src} ends before ${fromMs} ms, so it plays from its start. Lower its fromMs.`);
  }
  return (
    <Framed {...props} shape={file}>
      {(place) => (
        <KitClockContext value={clock}>
          <Video
            src={sourceUrl(src)}
            trimBefore={isInside ? fromMs / frameMs : 0}
            trimAfter={toMs / frameMs}
            {...{ playbackRate, loop }}
            volume={volume * staying}
            muted={volume === 0}
            style={{ ...place, maxWidth: 'none' }}
          />
        </KitClockContext>
      )}
    </Framed>
  );
}
