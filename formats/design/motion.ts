import { z } from 'zod';
import { cueSchema } from '../cue.ts';
import { effectSchema } from '../effect.ts';
import { colorSchema, iconNameSchema, idSchema, pointSchema, targetSchema, timing } from './common.ts';

export const sideSchema = z.enum(['above', 'below', 'left', 'right']);

const placeSchema = z.union([pointSchema, targetSchema]);
const appearance = { ...timing, effect: effectSchema.optional() };

/** Without `effect`, the style chooses. */
export const entranceSchema = z
  .strictObject({ ...appearance, from: targetSchema.optional().describe('An id or id.part that it comes out of.') })
  .meta({ id: 'entrance' });

export const exitSchema = z
  .strictObject({ ...appearance, to: targetSchema.optional().describe('An id or id.part that it goes into.') })
  .meta({ id: 'exit' });

export const actionSchema = z
  .discriminatedUnion('do', [
    z.strictObject({
      do: z.literal('move'),
      ...timing,
      to: placeSchema.describe('A point, an id or id.part.'),
      side: sideSchema.optional().describe('Stop beside the target, and not on it.'),
      bend: z.number().min(-1).max(1).optional().describe('0 is straight; positive bows to the left of the way.'),
    }),
    z.strictObject({
      do: z.literal('follow'),
      ...timing,
      path: idSchema.describe('The id of a path or a connector.'),
      from: z.number().min(0).optional().describe('A share of the path: 0, or where the last follow of it stopped.'),
      to: z
        .number()
        .min(0)
        .optional()
        .describe('A share of the path, 1 by default. On a closed path, 3 is three laps.'),
      upright: z.boolean().optional().describe('Do not face along the path, despite having an orientation.'),
    }),
    z.strictObject({ do: z.literal('swap'), ...timing, with: idSchema.describe('The two trade places.') }),
    z.strictObject({
      do: z.literal('split'),
      ...timing,
      into: z.array(idSchema).min(1).describe('These come out of it and travel to their own places, as it leaves.'),
    }),
    z.strictObject({
      do: z.literal('merge'),
      ...timing,
      from: z.array(idSchema).min(1).describe('These travel into it and are gone. With no enter, it appears then.'),
    }),
    z.strictObject({ do: z.literal('scale'), ...timing, to: z.number().min(0) }),
    z.strictObject({
      do: z.literal('resize'),
      ...timing,
      width: z.number().min(0).optional(),
      height: z.number().min(0).optional(),
      edge: z
        .enum(['top', 'bottom', 'left', 'right'])
        .optional()
        .describe('The edge that stays put. By default, the centre does.'),
    }),
    z.strictObject({ do: z.literal('rotate'), ...timing, to: z.number() }),
    z.strictObject({ do: z.literal('recolor'), ...timing, to: colorSchema }),
    z.strictObject({ do: z.literal('fade'), ...timing, to: z.number().min(0).max(1) }),
    z.strictObject({
      do: z.literal('change'),
      ...timing,
      text: z.string().min(1).optional(),
      label: z.string().optional(),
      icon: iconNameSchema.optional(),
    }),
    z.strictObject({
      do: z.literal('strike'),
      ...timing,
      effect: z.enum(['line', 'cross']).optional().describe('By default a line through text, a cross over the rest.'),
      color: colorSchema.optional(),
    }),
    z.strictObject({
      do: z.literal('emphasize'),
      ...timing,
      effect: z.enum(['pulse', 'shake', 'hop', 'glow', 'ring']).optional(),
    }),
    z.strictObject({
      do: z.literal('loop'),
      at: cueSchema,
      effect: z.enum(['spin', 'pulse', 'bob', 'jiggle', 'drift']),
      periodMs: z.number().min(400).optional().describe('How long one round takes.'),
      until: cueSchema.optional(),
    }),
    z.strictObject({
      do: z.literal('flow'),
      at: cueSchema,
      until: cueSchema.optional(),
      effect: z.enum(['dots', 'dashes', 'wave']).optional().describe('wave moves the crests of a sine-wave or zigzag.'),
      icon: iconNameSchema.optional().describe('Flows in place of the dots.'),
      color: colorSchema.optional(),
      size: z.number().positive().optional(),
      spacing: z.number().min(8).optional(),
      speed: z.number().positive().optional().describe('Pixels a second.'),
      reverse: z.boolean().optional(),
    }),
  ])
  .meta({ id: 'action' });

/** One move of the camera. With neither `to` nor `zoom`, it goes back to the whole frame. */
export const shotSchema = z.strictObject({
  ...timing,
  to: placeSchema.optional().describe('A point, an id or id.part, which it then tracks. Leave it out to go back.'),
  zoom: z.number().min(0.2).max(8).optional().describe('By default, as close as suits the target.'),
});

export type Effect = z.infer<typeof effectSchema>;
export type Side = z.infer<typeof sideSchema>;
export type Entrance = z.infer<typeof entranceSchema>;
export type Exit = z.infer<typeof exitSchema>;
export type Action = z.infer<typeof actionSchema>;
export type ActionOf<Do extends Action['do']> = Extract<Action, { do: Do }>;
export type Shot = z.infer<typeof shotSchema>;
