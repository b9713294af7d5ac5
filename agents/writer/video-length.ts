import { speakingTimeMs } from '../builtin/director/speaking-time.ts';

/** Each scene adds a lead-in, time to see its last change, a hold and a transition to its speech. */
const SCENE_OVERHEAD = 1.15;

/** About how long a video with this narration runs. It needs no voice, since a voice may be paid for. */
export function videoLengthMs(narration: string): number {
  const sentences = narration.split(/(?<=[.!?])\s+|(?<=[。！？])/);
  return sentences.reduce((sum, sentence) => sum + speakingTimeMs(sentence), 0) * SCENE_OVERHEAD;
}

/** How much plain prose fills a video of this length. */
export function roomFor(durationMs: number): { words: number; characters: number } {
  const count = (unit: string, end: string) => Math.round((12 * durationMs) / videoLengthMs(unit.repeat(11) + end));
  return { words: count('word ', 'word.'), characters: count('字', '字') };
}
