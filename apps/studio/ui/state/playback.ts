import { create } from 'zustand';
import type { LiveState } from '../../../../formats/live-protocol.ts';
import { frameAt, totalFrames } from '../../../../formats/timeline.ts';
import { useEditor } from './editor.ts';
import { tellLive } from './stage-link.ts';

export const RATES = [0.25, 0.5, 1, 1.5, 2, 4];

/** It changes on every frame, so components select from it, and what shows the frame itself uses `followFrame`. */
export const usePlayback = create(() => ({
  frame: 0,
  isExact: false,
  isPlaying: false,
  isBuffering: false,
  hasPicture: false,
  rate: 1,
  loop: false,
  muted: false,
}));

/** The frame of the last seek, until the stage is there. Its reports of earlier seeks would pull the playhead back. */
let sought: { frame: number; untilMs: number } | undefined;
const LONGEST_ECHO_MS = 3000;

const plan = () => useEditor.getState().session?.show?.plan;
export const fps = () => plan()?.fps ?? 1;
export const lastFrame = () => Math.max(0, totalFrames(plan()?.scenes ?? []) - 1);

export function takeLiveState(state: LiveState): void {
  if (sought && performance.now() < sought.untilMs) {
    const past = state.frame - sought.frame;
    if (past < 0 || past > (state.isPlaying ? fps() : 0)) return;
  }
  sought = undefined;
  usePlayback.setState(state.isExact ? { ...state, hasPicture: true } : state);
}

export function forgetSeek(): void {
  sought = undefined;
}

export function seek(wanted: number): void {
  const frame = Math.max(0, Math.min(Math.round(wanted), lastFrame()));
  if (frame === usePlayback.getState().frame) return;
  sought = { frame, untilMs: performance.now() + LONGEST_ECHO_MS };
  usePlayback.setState({ frame, isExact: false });
  tellLive({ type: 'seek', frame });
}

/** Goes to the first frame that is not before this time. */
export function seekMs(timeMs: number): void {
  seek(Math.ceil(((timeMs - 0.5) * fps()) / 1000));
}

export function play(): void {
  forgetSeek();
  usePlayback.setState({ isPlaying: true });
  tellLive({ type: 'play' });
}

export function pause(): void {
  usePlayback.setState({ isPlaying: false });
  tellLive({ type: 'pause' });
}

export function togglePlay(): void {
  if (usePlayback.getState().isPlaying) pause();
  else play();
}

export function step(frames: number): void {
  pause();
  seek(usePlayback.getState().frame + frames);
}

export function skip(seconds: number): void {
  seek(usePlayback.getState().frame + seconds * fps());
}

export function setPlayback(settings: { rate?: number; loop?: boolean; muted?: boolean }): void {
  usePlayback.setState(settings);
  tellLive({ type: 'set', ...settings });
}

export function togglePlayback(setting: 'loop' | 'muted'): void {
  setPlayback({ [setting]: !usePlayback.getState()[setting] });
}

export function changeRate(steps: 1 | -1): void {
  const { rate } = usePlayback.getState();
  setPlayback({ rate: RATES[RATES.indexOf(rate) + steps] ?? rate });
}

/** The start of the next scene, or going back, of this one and then the one before. */
export function skipScene(way: 1 | -1): void {
  const { frame } = usePlayback.getState();
  const starts = plan()?.scenes.map((scene) => scene.startFrame) ?? [];
  seek(
    way > 0 ? (starts.find((start) => start > frame) ?? lastFrame()) : (starts.findLast((start) => start < frame) ?? 0),
  );
}

export function useSceneIndex(): number {
  const scenes = useEditor((state) => state.session?.show?.plan.scenes);
  return usePlayback(({ frame }) => Math.max(0, scenes?.findLastIndex((scene) => scene.startFrame <= frame) ?? 0));
}

/** Calls back now and at each new frame, with no render. Returns the way to stop. */
export function followFrame(draw: (frame: number) => void): () => void {
  draw(usePlayback.getState().frame);
  return usePlayback.subscribe((now, before) => now.frame !== before.frame && draw(now.frame));
}

const URL_DELAY_MS = 400;

/** Starts from the address's `t`, in seconds, and keeps it at the playhead. Returns the way to stop. */
export function keepPositionInUrl(): () => void {
  const seconds = Number(new URLSearchParams(location.search).get('t'));
  if (seconds > 0) usePlayback.setState({ frame: Math.min(frameAt(seconds * 1000, fps()), lastFrame()) });
  let timer: number | undefined;
  const write = () => {
    timer = undefined;
    const url = new URL(location.href);
    url.searchParams.set('t', String(Number((usePlayback.getState().frame / fps()).toFixed(3))));
    history.replaceState(null, '', url);
  };
  return usePlayback.subscribe((now, before) => {
    // Browsers refuse a page that changes its address many times a second.
    if (now.frame !== before.frame && timer === undefined) timer = window.setTimeout(write, URL_DELAY_MS);
  });
}
