import { type PointerEvent, useLayoutEffect, useRef } from 'react';
import type { StagePlan } from '../../../../formats/stage-protocol.ts';
import { totalFrames } from '../../../../formats/timeline.ts';
import type { Session } from '../../api.ts';
import { clock } from '../kit/wording.ts';
import { pause, play, seek, usePlayback } from '../state/playback.ts';
import { CueLane, FindingMarks, Ruler, SceneLane, WaveLane, WordLane } from './lanes.tsx';
import { INSET_PX, useView } from './use-view.ts';

/** To the keyboard it is one slider. The side panel lists its cues and findings. */
export function Timeline({ session, plan }: { session: Session; plan: StagePlan }) {
  const { scenes, waveformUrl, findings } = session;
  const frames = totalFrames(plan.scenes);
  const durationMs = (frames / plan.fps) * 1000;
  const scroller = useRef<HTMLDivElement>(null);
  const playhead = useRef<HTMLDivElement>(null);
  const scrub = useRef<{ wasPlaying: boolean }>(undefined);
  const view = useView(scroller, durationMs);
  const pxPerFrame = (view.pxPerMs * 1000) / plan.fps;

  useLayoutEffect(() => {
    const [element, line] = [scroller.current, playhead.current];
    if (!element || !line) return;
    const draw = ({ frame, isPlaying }: { frame: number; isPlaying: boolean }) => {
      line.style.transform = `translateX(${Math.round(frame * pxPerFrame)}px)`;
      // A screen reader would read out every frame.
      if (isPlaying) return;
      element.setAttribute('aria-valuenow', String(frame));
      element.setAttribute('aria-valuetext', `${clock((frame / plan.fps) * 1000, 2)}, frame ${frame}`);
    };
    draw(usePlayback.getState());
    return usePlayback.subscribe((now, before) => {
      if (now.frame !== before.frame) keepInSight(element, now.frame * pxPerFrame, scrub.current !== undefined);
      draw(now);
    });
  }, [pxPerFrame, plan.fps]);

  const seekTo = ({ currentTarget, clientX }: PointerEvent) =>
    seek((clientX - currentTarget.getBoundingClientRect().left - INSET_PX) / pxPerFrame);
  const startScrub = (event: PointerEvent) => {
    if (event.button !== 0 || (event.target as Element).closest('.mark')) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    scrub.current = { wasPlaying: usePlayback.getState().isPlaying };
    pause();
    seekTo(event);
  };
  const endScrub = () => {
    if (scrub.current?.wasPlaying) play();
    scrub.current = undefined;
  };

  return (
    <div
      ref={scroller}
      className="timeline"
      role="slider"
      tabIndex={0}
      aria-label="Timeline"
      aria-valuemin={0}
      aria-valuemax={frames - 1}
      aria-valuenow={0}
    >
      <div
        className="track"
        style={{ width: Math.floor(durationMs * view.pxPerMs), paddingInline: INSET_PX }}
        onPointerDown={startScrub}
        onPointerMove={(event) => scrub.current && seekTo(event)}
        onLostPointerCapture={endScrub}
      >
        <div className="lanes">
          <Ruler view={view} durationMs={durationMs} />
          <SceneLane view={view} scenes={scenes} aspect={plan.width / plan.height} />
          {(waveformUrl || scenes.some((scene) => scene.words.length > 0)) && (
            <>
              <WaveLane view={view} url={waveformUrl} />
              <WordLane view={view} scenes={scenes} />
            </>
          )}
          {scenes.some((scene) => scene.cues.length > 0) && <CueLane view={view} scenes={scenes} />}
          <FindingMarks view={view} findings={findings.items} />
          <div ref={playhead} className="playhead" />
        </div>
      </div>
    </div>
  );
}

/** Turns a page when the playhead leaves, which costs far less than scrolling on every frame. A scrub only pushes. */
function keepInSight(scroller: HTMLElement, xPx: number, isScrubbing: boolean): void {
  const room = scroller.clientWidth - 2 * INSET_PX;
  const offset = xPx - scroller.scrollLeft;
  if (offset >= 0 && offset <= room) return;
  scroller.scrollLeft = xPx - (isScrubbing ? Math.max(0, Math.min(offset, room)) : room / 10);
}
