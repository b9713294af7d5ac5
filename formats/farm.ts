import { z } from 'zod';
import type { Composition } from './composition.ts';
import { noticeSchema, recordingSchema } from './report.ts';
import { formatVersion } from './version.ts';
import { projectPathSchema } from './video.ts';

// Only a submitter and workers of one release share these, so what the release's own types describe is not spelt out again.
const anObject = (value: unknown) => typeof value === 'object' && value !== null;

/** `order.json` in the storage: a video for workers to record. */
export const orderSchema = z.strictObject({
  formatVersion,
  composition: z.custom<Omit<Composition, 'root' | 'fetchFile'>>(anObject),
  capture: z.enum(['auto', 'screenshot']).optional(),
  allowHosts: z.array(z.string()).optional(),
  parts: z.array(z.strictObject({ fromFrame: z.int(), toFrame: z.int(), scenes: z.array(z.int()) })),
  /** By scene: the files that it is built from. */
  sources: z.array(z.array(projectPathSchema)),
  /** The files of the audio tracks. */
  tracks: z.array(projectPathSchema),
});

export type Order = z.infer<typeof orderSchema>;

/** What was learnt while a part was recorded. It is stored after the part, and so shows that the part is whole. */
export const partNoteSchema = z.strictObject({ formatVersion, facts: z.custom<object>(anObject) });

/** What a worker says of itself in Redis. */
export const workerCardSchema = z.object({
  name: z.string(),
  /** Scenewright's version and build. */
  release: z.string(),
  /** Whatever else decides the pixels, such as the browser's version. */
  equipment: z.string(),
  concurrency: z.int().min(1),
  isDraining: z.boolean(),
});

export type WorkerCard = z.infer<typeof workerCardSchema>;

/** How a video ended on the workers. */
export const farmOutcomeSchema = z.union([
  z.strictObject({
    recording: recordingSchema.omit({ recorded: true, reused: true }).extend({ durationMs: z.number() }),
    notices: z.array(noticeSchema),
  }),
  z.strictObject({
    error: z.strictObject({
      code: z.string(),
      message: z.string(),
      place: z.object({
        file: z.string().optional(),
        line: z.number().optional(),
        column: z.number().optional(),
        scene: z.number().optional(),
        timeMs: z.number().optional(),
      }),
      exitCode: z.literal([1, 2]),
    }),
  }),
]);

export type FarmOutcome = z.infer<typeof farmOutcomeSchema>;
