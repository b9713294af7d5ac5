import { z } from 'zod';
import { colorSchema } from './common.ts';
import { actionSchema, entranceSchema, exitSchema } from './motion.ts';

export const repeatSchema = z
  .strictObject({
    count: z.int().min(1).max(200),
    layout: z
      .enum(['row', 'column', 'grid', 'ring', 'scatter'])
      .optional()
      .describe('row, or grid if columns is given.'),
    width: z.number().positive().optional().describe("Of the whole. The element's own size is that of one copy."),
    height: z.number().positive().optional(),
    columns: z.int().min(1).optional(),
    gap: z.number().min(0).optional(),
    seed: z.int().min(0).optional().describe('Another number gives another scatter.'),
    staggerMs: z.number().min(0).optional().describe("From one copy's entrance to the next."),
    labels: z.array(z.string()).optional().describe('The label, or the text, of each copy in turn.'),
    only: z
      .array(
        z.strictObject({
          copies: z.array(z.int().min(1)).min(1).describe('Counted from 1.'),
          color: colorSchema.optional(),
          enter: entranceSchema.optional(),
          exit: exitSchema.optional(),
          actions: z.array(actionSchema).optional(),
        }),
      )
      .optional()
      .describe('What sets some copies apart.'),
  })
  .meta({ id: 'repeat', description: 'Copies of the element, with the ids ID-1, ID-2 and so on. ID is all of them.' });

export type Repeat = z.infer<typeof repeatSchema>;
