import { z } from 'zod';
import { MAX_RATE, MIN_RATE } from './playback-rate.ts';

/** An unbroken run of frames in which a scene plays a file. The page reports it, so Node checks it before use. */
export const sceneSoundSchema = z.strictObject({
  /** A path in the project. */
  file: z.string(),
  /** Since the scene's start. */
  fromFrame: z.int().min(0),
  frames: z.int().min(1),
  /** The part of the file that is played, and whether that reaches the file's end. */
  fromMs: z.number().min(0),
  toMs: z.number().min(0),
  isToEnd: z.boolean(),
  /** How much of that part has been played by the first frame, earlier rounds included. */
  playedMs: z.number(),
  rate: z.number().min(MIN_RATE).max(MAX_RATE),
  loop: z.boolean(),
  /** One for each frame. The last holds to the end. */
  volumes: z.array(z.number().min(0)).min(1),
});

export type SceneSound = z.infer<typeof sceneSoundSchema>;
