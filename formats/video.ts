import { z } from 'zod';
import { formatCount, formatHours, LEAST_SIDE_PX, LIMITS } from './limits.ts';
import { transitionSchema } from './transition.ts';
import { formatVersion } from './version.ts';

/** A path inside the project folder, with forward slashes. */
export const projectPathSchema = z
  .string()
  .min(1)
  .refine((path) => !/^([a-z]:)?[\\/]/i.test(path) && !path.split(/[\\/]/).includes('..'), {
    message: 'expected a relative path that stays inside the project folder',
  });

const side = z.int().min(LEAST_SIDE_PX).max(LIMITS.sidePx).multipleOf(2, 'expected an even number, which H.264 needs');

const timeMs = z
  .number()
  .max(LIMITS.videoMs, `expected at most ${LIMITS.videoMs}, as a video's limit is ${formatHours(LIMITS.videoMs)}`);

const atMost = (limit: number, things: string) =>
  [limit, `expected at most ${formatCount(limit)} ${things}, which is the limit. Split the video`] as const;

export const videoSceneSchema = z.strictObject({
  file: projectPathSchema,
  startMs: timeMs.min(0),
  /** Includes the transitions at both ends, so the next scene starts one transition before this one ends. */
  durationMs: timeMs.positive(),
  transition: transitionSchema.optional(),
  /** The file with this scene's word times. */
  narration: projectPathSchema.optional(),
});

export const audioTrackSchema = z.strictObject({
  file: projectPathSchema,
  role: z.enum(['narration', 'music', 'effect']).default('narration'),
  startMs: timeMs.min(0),
  volume: z.number().min(0).max(4).default(1),
  /** Fills the video from `startMs`: looped or trimmed, faded, levelled, and lowered under the narration. */
  background: z.boolean().optional(),
});

/** `video.json`: the project's settings and its timeline. */
export const videoSchema = z.strictObject({
  formatVersion,
  title: z.string().optional(),
  width: side,
  height: side,
  fps: z.number().min(1).max(LIMITS.fps),
  /** A built-in style's name, or a JSON file in the project. */
  style: projectPathSchema,
  /** Left out, it follows the script's language. */
  voice: z.string().optional(),
  /** The user's own recording of the whole script, which outranks `voice`. */
  voiceover: projectPathSchema.optional(),
  /** Burn captions into the picture. Left out, a tall video has them and any other doesn't. */
  captions: z.boolean().optional(),
  scenes: z.array(videoSceneSchema).max(...atMost(LIMITS.scenes, 'scenes')),
  audio: z
    .array(audioTrackSchema)
    .max(...atMost(LIMITS.audioTracks, 'tracks'))
    .default([]),
});

export type Video = z.infer<typeof videoSchema>;
export type VideoScene = z.infer<typeof videoSceneSchema>;
export type AudioTrack = z.infer<typeof audioTrackSchema> & {
  /** Where a background track ends, which is where the video does. It is worked out, and never stored. */
  endMs?: number;
};

export interface Size {
  width: number;
  height: number;
}
