import { z } from 'zod';
import { colorSchema, timing } from './common.ts';

const paint = {
  color: colorSchema,
  bottom: colorSchema.optional().describe('Makes a gradient, from color at the top to this.'),
};

export const backgroundSchema = z
  .strictObject({
    ...paint,
    steps: z
      .array(z.strictObject({ ...timing, ...paint }))
      .optional()
      .describe('Each blends to a new background.'),
  })
  .describe("Fills the frame in place of the style's paper. The colour roles adapt to it.");

export type Background = z.infer<typeof backgroundSchema>;
