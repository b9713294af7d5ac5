import { z } from 'zod';

/** A moment in a scene: a word or phrase of its narration, or milliseconds since the scene's start. */
export const cueSchema = z
  .union([
    z.string().min(1),
    z.number().min(0),
    z.strictObject({
      word: z.string().min(1),
      nth: z.int().min(1).optional().describe('Which occurrence, counting from 1.'),
      edge: z.enum(['start', 'end']).optional(),
      offsetMs: z.number().optional(),
    }),
  ])
  .meta({ id: 'cue', description: 'A word or phrase of the narration, or milliseconds since the scene began.' });

export type Cue = z.infer<typeof cueSchema>;
