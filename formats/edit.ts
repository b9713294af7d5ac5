import { z } from 'zod';

const words = z.string().refine((text) => text.trim() !== '', 'expected some words');
const distance = z.number().min(-100_000).max(100_000);
/** Its place in the timeline, from 0. */
const scene = z.int().min(0);

/** A change to a project that is made in the studio. */
export const editSchema = z.discriminatedUnion('type', [
  /** By this many of the design's pixels. */
  z.strictObject({ type: z.literal('move'), scene, element: z.string(), dx: distance, dy: distance }),
  /** `was` is the text as it was shown, which tells an element's texts apart. */
  z.strictObject({ type: z.literal('text'), scene, element: z.string(), was: z.string(), text: z.string() }),
  z.strictObject({ type: z.literal('narration'), scene, text: words }),
  z.strictObject({ type: z.literal('style'), style: words }),
  z.strictObject({ type: z.literal('revise'), instruction: words, scene: scene.optional() }),
]);

export type Edit = z.infer<typeof editSchema>;
export type EditOf<Type extends Edit['type']> = Extract<Edit, { type: Type }>;
