import type { Word } from '../../../formats/narration.ts';
import { FRAME_MS } from '../align/spectrum.ts';

/** The aligner's words may be off by this much, so the pause is looked for a little way into them. */
const SLACK_FRAMES = 15;
/** Kept on each side of speech, for breaths and soft endings. */
const MARGIN_FRAMES = 35;

export interface Cut {
  fromMs: number;
  toMs: number;
}

const isSilent = (share: number | undefined) => (share ?? 0) < 0.2;

/** The middle of the longest silence in the range, or of the range if it has none. */
function findPause(presence: Float32Array, from: number, to: number): number {
  let best = { length: 0, middle: (from + to) >> 1 };
  for (let frame = Math.max(0, from), length = 0; frame < to; frame++) {
    length = isSilent(presence[frame]) ? length + 1 : 0;
    if (length > best.length) best = { length, middle: frame - (length >> 1) };
  }
  return best.middle;
}

/** Each scene's part of the recording. Parts never overlap, and only silence lies outside them. */
export function cutScenes(scenes: Word[][], presence: Float32Array): Cut[] {
  let start = 0;
  return scenes.map((words, index) => {
    const last = words.at(-1);
    if (!last) return { fromMs: 0, toMs: 0 };
    const next = scenes.slice(index + 1).find((later) => later.length > 0)?.[0];
    const pause =
      next && findPause(presence, last.endMs / FRAME_MS - SLACK_FRAMES, next.startMs / FRAME_MS + SLACK_FRAMES);
    const end = Math.max(start, Math.min(presence.length, pause ?? presence.length));
    const part = presence.subarray(start, end);
    const from = Math.max(0, part.findIndex((share) => !isSilent(share)) - MARGIN_FRAMES);
    const to = Math.min(part.length, part.findLastIndex((share) => !isSilent(share)) + 1 + MARGIN_FRAMES);
    const cut = { fromMs: (start + from) * FRAME_MS, toMs: (start + to) * FRAME_MS };
    start = end;
    return cut;
  });
}
