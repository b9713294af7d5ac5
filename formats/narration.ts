import { z } from 'zod';
import { formatVersion } from './version.ts';

const wordSchema = z.strictObject({
  /** As written, with its punctuation: "$1,967." */
  text: z.string(),
  /** Since the scene's start, which is also the start of its audio file. */
  startMs: z.number().min(0),
  endMs: z.number().min(0),
});

/** `narration/scene-N.json`: the word times of one scene. */
export const narrationSchema = z.strictObject({
  formatVersion,
  voice: z.string(),
  /** Includes the silence before the first word and after the last. */
  durationMs: z.number().min(0),
  words: z.array(wordSchema),
});

export type Word = z.infer<typeof wordSchema>;
export type Narration = z.infer<typeof narrationSchema>;
