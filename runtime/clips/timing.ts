import { MAX_RATE, MIN_RATE } from '../../formats/playback-rate.ts';

/** WebM keeps times to the millisecond, so a frame that is due now may be stamped this much later. */
export const TIMESTAMP_SLACK_MS = 0.51;

/** Which part of a file plays, and how. Frames are the video's own, whatever the file's rate. */
export interface TimingProps {
  /** Frames to skip at the file's start. */
  trimBefore?: number;
  /** The frame, counted from the file's start, before which it stops. */
  trimAfter?: number;
  /** Another name for `trimBefore`. */
  startFrom?: number;
  /** Another name for `trimAfter`. */
  endAt?: number;
  /** From 1/16 to 16. Sound keeps its pitch. */
  playbackRate?: number;
  loop?: boolean;
}

export interface Timing {
  fromMs: number;
  toMs: number;
  isToEnd: boolean;
  rate: number;
  loop: boolean;
}

export function timingOf(props: TimingProps, file: { name: string; durationMs: number }, fps: number): Timing {
  const { startFrom = 0, endAt = Infinity, trimBefore = startFrom, trimAfter = endAt } = props;
  const { playbackRate: rate = 1, loop = false } = props;
  const expect = (isGood: boolean, prop: string, value: unknown, expected: string): void => {
    if (!isGood) throw new Error(`The ${prop} of "${file.name}" is ${value}. It must be ${expected}.`);
  };
  const frames = Math.ceil((file.durationMs * fps) / 1000 - 1e-6);
  const isInside = trimBefore === 0 || (trimBefore > 0 && trimBefore < frames);
  expect(isInside, 'trimBefore', trimBefore, `from 0 to under ${frames}, the file's length in frames`);
  expect(trimAfter > trimBefore, 'trimAfter', trimAfter, `more than trimBefore, which is ${trimBefore}`);
  expect(rate >= MIN_RATE && rate <= MAX_RATE, 'playbackRate', rate, `from ${MIN_RATE} to ${MAX_RATE}`);
  const toMs = Math.min(file.durationMs, (trimAfter * 1000) / fps);
  return { fromMs: (trimBefore * 1000) / fps, toMs, isToEnd: toMs === file.durationMs, rate, loop };
}

/** The time in the file once this much has been played. Past the end, it stays on the last frame. */
export function fileTime({ fromMs, toMs, loop }: Timing, playedMs: number): number {
  const lengthMs = toMs - fromMs;
  const rounds = loop && lengthMs > 0 ? Math.max(0, Math.floor((playedMs + TIMESTAMP_SLACK_MS) / lengthMs)) : 0;
  return fromMs + Math.max(0, Math.min(playedMs - rounds * lengthMs, lengthMs - 3 * TIMESTAMP_SLACK_MS));
}
