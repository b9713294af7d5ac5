import { z } from 'zod';
import { cueSchema } from '../cue.ts';
import { colorRoleSchema } from '../style.ts';

export const idSchema = z
  .string({ error: 'expected an id' })
  .regex(/^[a-z][\w-]*$/i, 'expected a letter, then letters, digits, - or _');

/** An element's id, or `id.part` for a node of a diagram, a bar of a chart and the like. */
export const targetSchema = z.string({ error: 'expected an id or id.part' }).min(1);

export const colorSchema = z
  .union([colorRoleSchema, z.string().regex(/^#[0-9a-f]{6}$/i, { abort: true, error: 'expected #rrggbb' })])
  .meta({ id: 'color', description: 'A role that the style resolves, or #rrggbb for a colour that is a fact.' });

export const iconNameSchema = z
  .string()
  .regex(/^[a-z0-9-]+:[a-z0-9-]+$/, 'expected set:name, such as lucide:server')
  .describe('lucide:NAME or tabler:NAME for a line icon, fluent-emoji-flat:NAME for a full-colour picture.');

export const pointSchema = z.strictObject({ x: z.number(), y: z.number() }).meta({ id: 'point' });

const easeSchema = z.enum(['linear', 'ease-in', 'ease-out', 'ease-in-out', 'spring', 'bounce']);

/** When something happens and how it runs. The style supplies what is left out. */
export const timing = {
  at: cueSchema,
  durationMs: z.number().min(0).optional(),
  ease: easeSchema.optional(),
};

export type Color = z.infer<typeof colorSchema>;
export type Point = z.infer<typeof pointSchema>;
export type Ease = z.infer<typeof easeSchema>;
