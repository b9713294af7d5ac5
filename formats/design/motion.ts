import { z } from 'zod';
import { effectSchema } from '../effect.ts';
import { colorSchema, pointSchema, targetSchema, timing } from './common.ts';

/** An entrance or an exit. Without `effect`, the style chooses. */
export const appearanceSchema = z
  .strictObject({ ...timing, effect: effectSchema.optional() })
  .meta({ id: 'appearance' });

export const actionSchema = z
  .discriminatedUnion('do', [
    z.strictObject({ do: z.literal('move'), ...timing, to: z.union([pointSchema, targetSchema]) }),
    z.strictObject({ do: z.literal('scale'), ...timing, to: z.number().min(0) }),
    z.strictObject({ do: z.literal('rotate'), ...timing, to: z.number() }),
    z.strictObject({ do: z.literal('recolor'), ...timing, to: colorSchema }),
    z.strictObject({ do: z.literal('fade'), ...timing, to: z.number().min(0).max(1) }),
    z.strictObject({
      do: z.literal('emphasize'),
      ...timing,
      effect: z.enum(['pulse', 'shake', 'hop', 'glow', 'ring']).optional(),
    }),
  ])
  .meta({ id: 'action' });

export type Effect = z.infer<typeof effectSchema>;
export type Appearance = z.infer<typeof appearanceSchema>;
export type Action = z.infer<typeof actionSchema>;
